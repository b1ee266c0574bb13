//! What speaks for a suspected slip and what against it, and how much must speak before we do.
//!
//! A point is about a tenth of the logarithm of the odds. The points were rounded from a regression
//! of slips planted in whole books against the suspects of the same books as printed.

/// A suspect with this many points differs.
pub const FAULT: i32 = 20;
/// One with this many is a query.
pub const QUERY: i32 = 5;

macro_rules! clues {
    ($($(#[$doc:meta])* $clue:ident = $points:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Clue {
            $($(#[$doc])* $clue,)*
        }

        impl Clue {
            pub fn points(self) -> i32 {
                match self {
                    $(Clue::$clue => $points,)*
                }
            }
        }
    };
}

clues! {
    /// It is in figures alone, and false.
    Arithmetic = 30,
    /// With the slip undone it is an identity.
    Identity = 15,
    /// With the slip undone it follows from what precedes it.
    Before = 0,
    /// Those premises are the nearest that bear on it.
    NearestBefore = 2,
    /// With the slip undone, what follows it bears it out.
    After = 0,
    NearestAfter = 7,
    /// Only both sides together bear it out.
    Around = -5,
    /// It is borne out on both sides, apart.
    BothSides = 10,
    /// The same slip mends the next link of its chain, or the last.
    Chain = 15,
    /// The next link of its chain holds with the very member that the slip would be in.
    SharedMember = -5,
    /// No one slip mends it.
    NoSlip = -20,
    /// What comes next follows from the premises that refute it.
    Bypassed = 5,
    /// Its premises stand in its own numbered item.
    SameItem = 4,
    /// For each doubling of the words between it and its nearest premise.
    Distance = -1,
    /// A premise stands next to it.
    Adjacent = 3,
    /// One of its sides comes from the premise by a number that the words name.
    NamedStep = 30,
    /// A letter is 0 or ±1 at the witness.
    Trivial = -5,
    /// It is an entry in a list of exercises.
    Listed = -3,
    /// For each doubling of the near neighbours that hold by themselves.
    Kindred = 3,
    /// A method accounts for it as printed.
    Explained = -15,
    /// For each premise after the first.
    Premises = -1,
    /// Its premises are borne out themselves.
    SoundPremises = 3,
    /// For each doubling of the other neighbours that hold at the witness.
    Bystanders = 2,
    /// For each doubling of the numbers, signs and letters that it prints.
    Size = 2,
    /// For each doubling of its letters.
    Letters = 4,
    /// It only gives a letter a number.
    BareValue = -2,
    /// For each doubling of the other slips that would mend it.
    OtherSlips = -3,
    /// For each doubling of the digits that are right in the number.
    Digits = 2,
    Exponent = 2,
    Sign = 0,
    /// The slip is of a less common kind.
    RareSlip = -8,
    /// The slip is in the sign of a square root, which has two.
    RootSign = -15,
    /// With the slip undone it only repeats a premise, of which it may be a variant.
    Sister = -6,
    /// The statement before it gives another value to the same letter.
    Alternative = -10,
    /// The right number is printed close by.
    RightEcho = 4,
    /// The printed number is printed again close by.
    PrintedEcho = -6,
    /// As printed, it is borne out by later work.
    BorneOut = -19,
    /// For each doubling of the later steps that follow from it as printed.
    BuiltOn = -12,
    /// It refutes a later step that is said to be derived, and that nothing else accounts for.
    Rescues = 4,
    /// For each near neighbour that nothing bears out.
    Orphans = -2,
    /// For each near neighbour that fails on the same ground.
    Habit = -5,
    Derived = 5,
    Proposed = 0,
    Supposed = -3,
    /// Its sentence has a denial or a "would".
    Hedged = -8,
    /// It is said to be only near, or coarse rounding would account for it.
    Rough = -20,
    /// Its sides differ by a power of ten, as dollars and cents do.
    Scale = -18,
    /// A historical method finds fault with it too.
    Method = 15,
}

/// Each clue of a suspect, and how many times it counts.
#[derive(Clone, Debug, Default)]
pub struct Clues(pub Vec<(Clue, u32)>);

impl Clues {
    pub fn count(&mut self, clue: Clue, times: impl TryInto<u32>) {
        self.0.extend(
            times
                .try_into()
                .ok()
                .filter(|times| *times > 0)
                .map(|times| (clue, times)),
        );
    }

    pub fn doublings(&mut self, clue: Clue, count: usize) {
        self.count(clue, count.max(1).ilog2());
    }

    pub fn has(&self, clue: Clue) -> bool {
        self.0.iter().any(|own| own.0 == clue)
    }

    pub fn points(&self) -> i32 {
        self.0
            .iter()
            .map(|(clue, times)| clue.points() * *times as i32)
            .sum()
    }
}
