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
    /// The next statement is the author's choice, or a trial.
    Supposed = "supposed",
    /// Said of an equation, it sets a new one.
    Posited = "posited",
    /// The roots that come next are those of the last equation.
    Solving = "solving",
    /// The next statement follows from what went before.
    Derived = "derived",
    /// The expression before it is put for the letter after it.
    InPlaceOf = "in place of",
    Denied = "denied",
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
    Multiply = "multiply",
    Divide = "divide",
    /// Small terms are left out.
    Neglect = "neglect",
}

/// A set of senses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Senses(u128);

impl Senses {
    pub fn has(self, sense: Sense) -> bool {
        self.0 & Senses::from(sense).0 != 0
    }

    pub fn add(&mut self, other: Senses) {
        self.0 |= other.0;
    }
}

impl From<Sense> for Senses {
    fn from(sense: Sense) -> Senses {
        Senses(1 << sense as u32)
    }
}
