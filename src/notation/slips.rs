//! The usual slips of a compositor or a reader of print, and the edits that undo them.

use crate::source::Span;

/// Replaces the characters of `span`, which is empty for an insertion.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// One slip, and the edits that undo it.
#[derive(Clone, Debug, PartialEq)]
pub struct Slip {
    pub kind: SlipKind,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SlipKind {
    LostPoint,
    HyphenForPoint,
    Exponent,
    Subscript,
    /// A letter for the figure that it resembles, or the reverse.
    LookAlike,
    /// `7^2` for 72.
    RaisedDigit,
    RadicalBar,
    Sign,
    /// One letter for another.
    Letter,
    Digit,
    SwappedDigits,
    DroppedDigit,
    ExtraDigit,
    /// The figures are wrong in more than one way.
    Figures,
}

impl SlipKind {
    /// Whether no calculation could have made it, so that it must be a slip of copying.
    pub fn is_of_reading(self) -> bool {
        self < SlipKind::Sign
    }

    pub fn described(self) -> &'static str {
        match self {
            SlipKind::LostPoint => "a lost decimal point",
            SlipKind::HyphenForPoint => "a hyphen for a decimal point",
            SlipKind::Exponent => "a misread exponent",
            SlipKind::Subscript => "a misread subscript",
            SlipKind::LookAlike => "one character taken for another of like shape",
            SlipKind::RaisedDigit => "a digit taken for an exponent",
            SlipKind::RadicalBar => "a radical bar of the wrong length",
            SlipKind::Sign => "a wrong or lost sign",
            SlipKind::Letter => "one letter for another",
            SlipKind::Digit => "one wrong digit",
            SlipKind::SwappedDigits => "two digits swapped",
            SlipKind::DroppedDigit => "a dropped digit",
            SlipKind::ExtraDigit => "a digit too many",
            SlipKind::Figures => "wrong figures",
        }
    }
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Edit {
        Edit {
            span,
            text: text.into(),
        }
    }
}

impl Slip {
    pub fn new(kind: SlipKind, span: Span, text: impl Into<String>) -> Slip {
        Slip {
            kind,
            edits: vec![Edit::new(span, text)],
        }
    }
}
