//! What speaks for a suspected slip and what against it, and how much must speak before we do.
//!
//! A point is about a tenth of the logarithm of the odds. The points come from a logistic regression
//! of slips planted in whole books against the suspects of the same books as printed. A clue counts
//! differently for a false sum, a broken identity, a wrong value and a step that does not follow.

/// A suspect with this many points differs.
pub const FAULT: i32 = 17;
/// A step with fewer is not laid to the copy, for `fix` would then rewrite it.
pub const CERTAIN: i32 = 24;
/// A premise with this many is likelier to hold the slip than the named step that fails by it.
pub const RIVAL: i32 = 13;
/// One with this many is a query.
pub const QUERY: i32 = -6;

/// In the order of the points of each clue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SuspectClass {
    /// It is in figures alone, and false.
    Arithmetic,
    /// With the slip undone it is an identity.
    Identity,
    /// It gives a letter a value at which its neighbours do not hold.
    Value,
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
            fn points(self) -> [i32; 4] {
                match self {
                    $(Clue::$clue => $points,)*
                }
            }
        }
    };
}

clues! {
    /// It fails.
    Fails = [24, -10, 22, 12],
    /// With the slip undone it follows from the nearest of what precedes it.
    NearestBefore = [0, 0, 1, 5],
    /// With the slip undone, the nearest of what follows it bears it out.
    NearestAfter = [0, 0, 1, 6],
    /// Only both sides together bear it out.
    Around = [0, 0, 5, 5],
    /// It is borne out on both sides, apart.
    BothSides = [0, 0, 6, 13],
    /// The same slip mends the next link of its chain, or the last.
    Chain = [16, 17, 17, 20],
    /// The next link of its chain holds with the very member that the slip would be in.
    SharedMember = [-17, -17, -22, -27],
    /// No one slip mends it.
    NoSlip = [-10, -23, -15, -16],
    /// For each doubling of the words between it and its nearest premise.
    Distance = [0, 0, -1, 0],
    /// It only gives a letter a number, as each of its premises does.
    Reassigned = [0, 0, -6, -6],
    /// A problem is set or a value chosen between it and a premise.
    NewStart = [0, 0, -4, -2],
    /// It is its premise rearranged, but for a constant.
    Rearranged = [0, 0, 3, 5],
    /// It solves the line before for a letter of the first degree, and is put as no choice.
    Isolated = [0, 0, 3, 3],
    /// It holds a function or a differential, which is known only by its spelling.
    Opaque = [0, -5, -6, -7],
    /// The words name the step from its premises: a number that is added, or a substitution. Such
    /// a step is at fault whatever the points.
    NamedStep = [0, 0, 5, 5],
    /// Each premise follows from what precedes it.
    ConfirmedPremises = [0, 0, 1, 6],
    /// It gives a letter a value of the author's choosing.
    Choice = [0, 0, -2, -2],
    /// A letter is 0 or ±1 at the witness.
    Trivial = [0, 0, -1, -4],
    /// It is an entry in a list of exercises.
    Listed = [-1, -8, -1, -8],
    /// For each doubling of the near neighbours that hold by themselves.
    Kindred = [6, 9, 0, 0],
    /// A method accounts for it as printed.
    Explained = [-10, -13, -24, -18],
    /// It is a consequence of some far formula in letters.
    ExplainedInLetters = [0, -3, 0, -14],
    /// For each doubling of the number of links between it and its farthest premise.
    Reach = [0, 0, -6, 2],
    /// For each doubling of the links among its premises that play no part.
    Skipped = [0, 0, 0, -6],
    /// For each doubling of the neighbours that are one slip from holding for other reasons.
    Noise = [0, -6, -1, -6],
    /// For each doubling of the numbers, signs and letters that it prints.
    Size = [0, 11, 1, 0],
    /// For each doubling of its letters.
    Letters = [0, 5, 0, 4],
    /// For each doubling of the other slips that would mend it.
    OtherSlips = [0, -5, -3, -5],
    /// For each doubling of the digits that are right in the number.
    Digits = [2, 5, 8, 6],
    Exponent = [3, 5, 5, 4],
    Letter = [0, -10, -11, -4],
    Sign = [-4, 5, -10, -1],
    /// The slip is of a less common kind.
    RareSlip = [-14, -18, -17, -21],
    /// The slip is in the sign of a square root, which has two.
    RootSign = [-10, -11, -10, -10],
    /// With the slip undone it only repeats a premise, of which it may be a variant.
    Sister = [0, 0, -14, -20],
    /// The statement before it gives another value to the same letter.
    Alternative = [0, -6, -8, -10],
    /// The right number is printed close by.
    RightEcho = [4, 4, -1, 1],
    /// It has too many figures to be there by chance, and so tells one slip from another.
    LongEcho = [0, 0, 0, 0],
    /// The printed number is printed again close by.
    PrintedEcho = [-8, -12, -15, -21],
    /// As printed, it is borne out by later work.
    BorneOut = [0, -16, -13, -16],
    /// For each doubling of the later steps that follow from it as printed.
    BuiltOn = [0, -17, -23, -17],
    /// It refutes a later step that is said to be derived, and that nothing else accounts for.
    Rescues = [0, 7, 3, 5],
    /// For each near neighbour that nothing bears out.
    Orphans = [-3, -2, -2, -2],
    /// For each near neighbour that fails on the same ground.
    Habit = [-3, -8, 0, 0],
    Derived = [0, 1, 3, 4],
    Proposed = [1, -1, 6, 4],
    Supposed = [3, 2, -1, -1],
    /// Its sentence has a denial or a "would", or only names it.
    Hedged = [-8, -4, -2, -1],
    /// Its sentence is not understood.
    Obscure = [-8, -4, -8, -6],
    /// Words near it speak of a blunder, or of another arithmetic.
    Suspense = [-22, -18, -12, -12],
    /// It is said to be only near, or coarse rounding would account for it.
    Rough = [-12, -10, -10, -7],
    /// Its sides differ by a power of ten, as dollars and cents do.
    Scale = [-16, 0, -11, -12],
    /// A historical method finds fault with it too.
    Method = [23, 16, 17, 18],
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

    pub fn points(&self, class: SuspectClass) -> i32 {
        let each = self
            .0
            .iter()
            .map(|(clue, times)| clue.points()[class as usize] * *times as i32);
        each.sum()
    }
}
