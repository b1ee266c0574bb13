//! The working of a method, as data. How it looks on a page is for `report` to say.

use crate::math::{Poly, Rat, Real};

pub struct SolutionStep {
    pub title: &'static str,
    pub lines: Vec<StepLine>,
}

pub enum StepLine {
    /// Words, in which each `{}` stands for the next of the formulas.
    Sentence(String, Vec<Math>),
    /// Words that tell how the working here differs from the author's.
    Departure(String),
    Formula(Math),
    Table {
        head: Vec<Math>,
        rows: Vec<Vec<Math>>,
    },
}

#[derive(Clone)]
pub enum Math {
    /// Letters, or a general rule in them such as `3 + 2A + B`.
    Letters(String),
    /// The heading of a column, in words.
    Words(String),
    Indexed(&'static str, usize),
    Exact(Rat),
    /// A value to be rounded to so many places.
    Rounded(Rat, u32),
    /// Minus or plus infinity, by the sign.
    Infinity(i32),
    Sign(i32),
    Poly(Poly, String),
    /// A polynomial whose coefficients are to be rounded to so many places.
    RoundedPoly(Poly, String, u32),
    /// The first coefficients of a series in ascending powers.
    Series(Vec<Rat>, String),
    /// A polynomial in ascending powers.
    Ascending(Poly, String),
    Over(Box<Math>, Box<Math>),
    /// A rational over the square root of a whole number.
    OverSurd(Rat, Rat),
    Radical(u32, Box<Math>),
    Degrees(Box<Math>),
    Equal(Vec<Math>),
    /// Pieces of one formula, side by side.
    Joined(Vec<Math>),
}

impl SolutionStep {
    pub fn new(title: &'static str) -> SolutionStep {
        SolutionStep {
            title,
            lines: Vec::new(),
        }
    }

    pub fn say(&mut self, words: impl Into<String>, formulas: impl Into<Vec<Math>>) {
        self.lines
            .push(StepLine::Sentence(words.into(), formulas.into()));
    }

    pub fn depart(&mut self, words: impl Into<String>) {
        self.lines.push(StepLine::Departure(words.into()));
    }

    pub fn show(&mut self, formula: Math) {
        self.lines.push(StepLine::Formula(formula));
    }

    pub fn table(&mut self, head: impl Into<Vec<Math>>, rows: impl IntoIterator<Item = Vec<Math>>) {
        self.lines.push(StepLine::Table {
            head: head.into(),
            rows: rows.into_iter().collect(),
        });
    }
}

impl Math {
    pub fn letter(letters: &str) -> Math {
        Math::Letters(letters.to_owned())
    }

    pub fn words(words: &str) -> Math {
        Math::Words(words.to_owned())
    }

    pub fn count(count: usize) -> Math {
        Math::Exact(Rat::from(count as i64))
    }

    pub fn equation(poly: &Poly, unknown: &str) -> Math {
        Math::Poly(poly.clone(), unknown.to_owned()).equals(Math::count(0))
    }

    /// `a + p`, in that order, and even if `a` is 0.
    pub fn increased(a: &Rat, letter: &str) -> Math {
        Math::from(a).join(" + ", Math::letter(letter))
    }

    /// The square root, extracted if it is rational.
    pub fn surd(square: &Rat) -> Math {
        square
            .nth_root(2)
            .map_or_else(|| Math::from(square).radical(2), Math::Exact)
    }

    /// `c + √square` or `c - √square`, by the `sign`. A positive part comes first, and of two the
    /// greater.
    pub fn binomial(c: &Rat, sign: i32, square: &Rat) -> Math {
        let (size, surd) = (Math::Exact(c.abs()), Math::surd(square));
        match (c.signum(), sign > 0) {
            (0, true) => surd,
            (0, false) => surd.negative(),
            (1, true) if *square > c.pow(2) => surd.join(" + ", size),
            (-1, true) => surd.join(" - ", size),
            (_, true) => size.join(" + ", surd),
            (_, false) => Math::from(c).join(" - ", surd),
        }
    }

    pub fn negative(self) -> Math {
        Math::Joined(vec![Math::letter("-"), self])
    }

    /// Exact if it can be, and otherwise to so many places.
    pub fn real(value: &Real, places: u32) -> Math {
        value
            .exact()
            .map_or_else(|| Math::Rounded(value.middle(), places), Math::from)
    }

    /// The two with a sign or letters between them.
    pub fn join(self, between: &str, other: Math) -> Math {
        Math::Joined(vec![self, Math::letter(between), other])
    }

    pub fn near(self, other: Math) -> Math {
        self.join(" ≈ ", other)
    }

    pub fn squared(self) -> Math {
        Math::Joined(vec![Math::letter("("), self, Math::letter(")^2")])
    }

    pub fn radical(self, order: u32) -> Math {
        Math::Radical(order, Box::new(self))
    }

    pub fn over(self, below: Math) -> Math {
        Math::Over(Box::new(self), Box::new(below))
    }

    pub fn equals(self, other: Math) -> Math {
        match self {
            Math::Equal(mut members) => {
                members.push(other);
                Math::Equal(members)
            }
            first => Math::Equal(vec![first, other]),
        }
    }
}

impl From<&Rat> for Math {
    fn from(value: &Rat) -> Math {
        Math::Exact(value.clone())
    }
}
