//! The meanings that a lexicon can give to a word or phrase.

macro_rules! senses {
    ($($(#[$doc:meta])* $sense:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Sense {
            $($(#[$doc])* $sense,)*
        }

        impl Sense {
            /// The sense that heads a line of a lexicon.
            pub fn named(name: &str) -> Option<Sense> {
                match name {
                    $($name => Some(Sense::$sense),)*
                    _ => None,
                }
            }
        }
    };
}

senses! {
    /// Opens a worked example.
    Example = "example",
    /// The stop after it ends no sentence.
    Abbreviation = "abbreviation",
    /// The next equation is set as a problem.
    Proposed = "proposed",
    /// The equation just before it is set as a problem: "… zu lösen".
    ToSolve = "to solve",
    /// The next statement is the author's choice, or a trial.
    Supposed = "supposed",
    /// Said of an equation, it sets a new one.
    Posited = "posited",
    /// A verb that makes a hypothesis when it opens a sentence: "Ist x = 2, so …".
    Inverting = "inverting",
    /// The roots that come next are those of the last equation.
    Solving = "solving",
    /// The next statement follows from what went before.
    Derived = "derived",
    /// The expression before it is put for the letter after it.
    InPlaceOf = "in place of",
    Denied = "denied",
    /// The sentence quotes what is wrong.
    Blunder = "blunder",
    /// What comes after it is an open question.
    Asking = "asking",
    /// In a list of errata, it follows the wrong reading.
    Read = "read",
    /// An operation in words, which makes a formula beside it part of a larger one.
    Operator = "operator",
    Root = "root",
    Answer = "answer",
    Nearly = "nearly",
    Reciprocal = "reciprocal",
    Negative = "negative",
    Squares = "squares",
    Derivative = "derivative",
    Remainder = "remainder",
    /// The roots are made less or greater by a number.
    Shift = "shift",
    /// They are made greater.
    Increase = "increase",
    Multiply = "multiply",
    /// At the head of a sentence, it sets a problem.
    Task = "task",
    Product = "product",
    Divide = "divide",
    /// Small terms are left out.
    Neglect = "neglect",

    // The senses from which assertions are read.
    /// Carries no sense of its own, and may stand inside an assertion.
    Filler = "filler",
    Definite = "definite",
    /// One or more.
    Article = "article",
    Of = "of",
    And = "and",
    Or = "or",
    /// Joins roots to what is said of them.
    Copula = "copula",
    /// An equation has roots or variations.
    Has = "has",
    Speaker = "speaker",
    Equation = "equation",
    /// The equation that the example began with.
    Original = "original",
    /// The newest equation or value.
    Latter = "latter",
    /// Points to what has just been written.
    This = "this",
    Former = "former",
    /// What follows is a hypothesis.
    Condition = "condition",
    /// An "if" that only introduces a step.
    Operation = "operation",
    /// The sentence is about equations at large.
    General = "general",
    Possible = "possible",
    /// What follows is a task.
    Sought = "sought",
    /// Opens a new clause.
    Clause = "clause",
    All = "all",
    /// As a count.
    No = "no",
    Other = "other",
    Only = "only",
    AtLeast = "at least",
    AtMost = "at most",
    Pair = "pair",
    /// A number in words that is a value, and never a count.
    Magnitude = "magnitude",
    /// Something made from the roots, and not the roots.
    Function = "function",
    Real = "real",
    Imaginary = "imaginary",
    Positive = "positive",
    Equal = "equal",
    Unequal = "unequal",
    Commensurable = "commensurable",
    Incommensurable = "incommensurable",
    Integral = "integral",
    Greater = "greater",
    Less = "less",
    Greatest = "greatest",
    Least = "least",
    Nearest = "nearest",
    Between = "between",
    Limit = "limit",
    Variation = "variation",
    Permanence = "permanence",
    Lost = "lost",
    Same = "same",
    Accurate = "accurate",
    Decimal = "decimal",
    Figure = "figure",
    Place = "place",
    Coefficient = "coefficient",
    Sum = "sum",
    Case = "case",
    /// Roots are there, and the words do not say in what.
    There = "there",
    /// The roots describe an equation, which may be yet to come.
    Whose = "whose",
    /// The equation is altered.
    Change = "change",
    Quadratic = "quadratic",
    Cubic = "cubic",
    Quartic = "quartic",
    Divisor = "divisor",
    Divisible = "divisible",
    /// Goes exactly into.
    Divides = "divides",
    /// Comes before a divisor.
    By = "by",
    Among = "among",
    /// Joins the members of a list that is denied.
    Nor = "nor",
    /// What a polynomial comes to at a number.
    Outcome = "outcome",
    TooSmall = "too small",
    TooGreat = "too great",
    Prime = "prime",
    /// Numbers that go by equal steps.
    Progression = "progression",
    /// The number after it is that of a figure, an article or the like, and no value.
    Citation = "citation",
    /// How many there are.
    Tally = "tally",
    Always = "always",
    Degree = "degree",
    Except = "except",
    Doubt = "doubt",
    /// A number that is tried is found to serve.
    Succeeds = "succeeds",
    Fails = "fails",

    // The senses from which arithmetic is read.
    Add = "add",
    /// The number is taken from another.
    Subtract = "subtract",
    /// The number after it is taken away.
    Minus = "minus",
    /// Joins the numbers of an operation: "added to", "multiplied into".
    With = "with",
    From = "from",
    /// Leads from an operation to its result.
    Makes = "makes",
    Difference = "difference",
    Quotient = "quotient",
    Square = "square",
    Cube = "cube",
    Power = "power",
    SquareRoot = "square root",
    CubeRoot = "cube root",
    Half = "half",
    Twice = "twice",
    Thrice = "thrice",
    /// The same thing in another form: "expanding".
    Rewrite = "rewrite",
    Itself = "itself",
    /// It speaks of an arithmetic with other rules: another scale, a modulus, vectors.
    Foreign = "foreign",
    /// It says that some equation near it does not hold, or may not.
    Disowning = "disowning",
    Part = "part",
    CommonMeasure = "common measure",
    CommonMultiple = "common multiple",
}

/// A set of senses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Senses([u128; 2]);

impl Senses {
    pub fn has(self, sense: Sense) -> bool {
        self.0[sense as usize / 128] >> (sense as usize % 128) & 1 != 0
    }

    pub fn has_any(self, senses: &[Sense]) -> bool {
        senses.iter().any(|sense| self.has(*sense))
    }

    pub fn add(&mut self, other: Senses) {
        self.0 = [self.0[0] | other.0[0], self.0[1] | other.0[1]];
    }
}

impl From<Sense> for Senses {
    fn from(sense: Sense) -> Senses {
        let mut senses = Senses::default();
        senses.0[sense as usize / 128] = 1 << (sense as usize % 128);
        senses
    }
}
