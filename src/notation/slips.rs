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

/// The text at `span`, with those of the edits that fall in it. They must be in order.
pub fn edited(source: &str, span: Span, edits: &[Edit]) -> String {
    let (mut text, mut at) = (String::new(), span.start);
    for edit in edits.iter().filter(|edit| span.contains(edit.span)) {
        if let Some(kept) = source.get(at..edit.span.start) {
            text += kept;
            text += &edit.text;
            at = edit.span.end;
        }
    }
    text + Span::new(at, span.end).of(source)
}

/// The edits without the marks at either end that they would leave as they are.
pub fn trimmed(edits: Vec<Edit>, source: &str) -> Vec<Edit> {
    let trim = |edit: Edit| {
        let is_kept = |pair: &(u8, u8)| pair.0 == pair.1 && pair.0.is_ascii_punctuation();
        let (old, new) = (edit.span.of(source), edit.text.as_str());
        let head = old.bytes().zip(new.bytes()).take_while(is_kept).count();
        let tails = old[head..].bytes().rev().zip(new[head..].bytes().rev());
        let tail = tails.take_while(is_kept).count();
        let span = Span::new(edit.span.start + head, edit.span.end - tail);
        Edit::new(span, &new[head..new.len() - tail])
    };
    edits.into_iter().map(trim).collect()
}
