//! What speaks for a suspected slip and what against it, and how much must speak before we do.
//!
//! A point is about a tenth of the logarithm of the odds. The points come from a logistic regression
//! of slips planted in whole books against the suspects of the same books as printed. A clue counts
//! differently for a false sum, a broken identity, and a step that does not follow.

/// A suspect with this many points differs.
pub const FAULT: i32 = 15;
/// A step with fewer is not laid to the copy, for `fix` would then rewrite it.
pub const CERTAIN: i32 = 22;
/// A premise with this many is likelier to hold the slip than the named step that fails by it.
pub const RIVAL: i32 = 12;
/// One with this many is a query.
pub const QUERY: i32 = -3;

/// In the order of the points of each clue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// It is in figures alone, and false.
    Arithmetic,
    /// With the slip undone it is an identity.
    Identity,
    /// It is false where its neighbours hold.
    Step,
}

macro_rules! clues {
    ($($(#[$doc:meta])* $clue:ident = $points:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Clue {
            $($(#[$doc])* $clue,)*
        }

        impl Clue {
            fn points(self) -> [i32; 3] {
                match self {
                    $(Clue::$clue => $points,)*
                }
            }
        }
    };
}

clues! {
    /// It fails.
    Fails = [17, -8, 5],
    /// With the slip undone it follows from what precedes it.
    Before = [0, 0, -5],
    /// Those premises are the nearest that bear on it.
    NearestBefore = [0, 0, 9],
    /// With the slip undone, the nearest of what follows it bears it out.
    NearestAfter = [0, 0, 3],
    /// Only both sides together bear it out.
    Around = [0, 0, 2],
    /// It is borne out on both sides, apart.
    BothSides = [0, 0, 8],
    /// The same slip mends the next link of its chain, or the last.
    Chain = [14, 15, 18],
    /// The next link of its chain holds with the very member that the slip would be in.
    SharedMember = [-8, -5, -19],
    /// No one slip mends it.
    NoSlip = [-6, -11, -13],
    /// What comes next follows from the premises that refute it.
    Bypassed = [0, 0, 3],
    /// Its premises stand in its own numbered item.
    SameItem = [0, 0, 1],
    /// For each doubling of the words between it and its nearest premise.
    Distance = [0, 0, -1],
    /// It only gives a letter a number, as each of its premises does.
    Reassigned = [0, 0, -9],
    /// A problem is set or a value chosen between it and a premise.
    NewStart = [0, 0, -2],
    /// A later premise is said to be derived.
    DerivedPremise = [0, 0, -1],
    /// A premise has just the same letters.
    SameLetters = [0, 0, -2],
    /// The premises leave none of its letters free, so that one number decides.
    Fixed = [0, 0, -5],
    /// It is its premise rearranged, but for a constant.
    Rearranged = [0, 0, 2],
    /// It holds a function or a differential, which is known only by its spelling.
    Opaque = [0, -5, -7],
    /// A premise stands next to it.
    Adjacent = [0, 0, 5],
    /// The words name the step from its premises: a number that is added, or a substitution. Such
    /// a step is at fault whatever the points.
    NamedStep = [0, 0, 5],
    /// Each premise follows from what precedes it.
    ConfirmedPremises = [0, 0, 0],
    /// It gives a letter a value of the author's choosing.
    Choice = [0, 0, -5],
    /// A letter is 0 or ±1 at the witness.
    Trivial = [0, 0, -6],
    /// It is an entry in a list of exercises.
    Listed = [0, -4, -6],
    /// For each doubling of the near neighbours that hold by themselves.
    Kindred = [4, 7, 0],
    /// A method accounts for it as printed.
    Explained = [0, -11, -15],
    /// For each premise after the second.
    Premises = [0, 0, -5],
    /// For each doubling of the other neighbours that hold at the witness.
    Bystanders = [0, 0, 1],
    /// For each doubling of the numbers, signs and letters that it prints.
    Size = [1, 7, 1],
    /// For each doubling of its letters.
    Letters = [0, -1, 0],
    /// It only gives a letter a number.
    BareValue = [0, -4, 1],
    /// For each doubling of the other slips that would mend it.
    OtherSlips = [0, -4, -6],
    /// For each doubling of the digits that are right in the number.
    Digits = [1, 5, 5],
    Exponent = [3, 4, 5],
    Sign = [1, 5, 1],
    /// The slip is of a less common kind.
    RareSlip = [-6, -11, -15],
    /// The slip is in the sign of a square root, which has two.
    RootSign = [-13, -13, -12],
    /// With the slip undone it only repeats a premise, of which it may be a variant.
    Sister = [0, 0, -16],
    /// The statement before it gives another value to the same letter.
    Alternative = [0, -10, -13],
    /// The right number is printed close by.
    RightEcho = [5, 4, 1],
    /// The printed number is printed again close by.
    PrintedEcho = [-2, -7, -15],
    /// As printed, it is borne out by later work.
    BorneOut = [0, -19, -18],
    /// For each doubling of the later steps that follow from it as printed.
    BuiltOn = [0, -12, -18],
    /// It refutes a later step that is said to be derived, and that nothing else accounts for.
    Rescues = [0, 4, 7],
    /// For each near neighbour that nothing bears out.
    Orphans = [-2, -3, -3],
    /// For each near neighbour that fails on the same ground.
    Habit = [-1, -9, 0],
    Derived = [2, 1, 7],
    Proposed = [0, -2, 7],
    Supposed = [0, 1, -3],
    /// Its sentence has a denial or a "would".
    Hedged = [-8, -5, -2],
    /// It is said to be only near, or coarse rounding would account for it.
    Rough = [-17, -18, -15],
    /// Its sides differ by a power of ten, as dollars and cents do.
    Scale = [-20, 0, -14],
    /// A historical method finds fault with it too.
    Method = [10, 7, 15],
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

    pub fn points(&self, class: Class) -> i32 {
        let each = self
            .0
            .iter()
            .map(|(clue, times)| clue.points()[class as usize] * *times as i32);
        each.sum()
    }
}
