//! The readings of an equation that are one slip away: for `3x = 18`, also `3x = 13`, `3x = 81`,
//! `3x = -18` and so on.

use super::compare::{Atom, Leaf, LeafKind, Letter, Program};
use crate::math::Rat;
use crate::notation::{Edit, Numeral, SlipKind, edited};
use crate::source::Span;

/// A longer numeral is wrong in so many ways that only its method can say how.
const MOST_DIGITS: usize = 24;

/// What one leaf should have been.
#[derive(Clone, Debug)]
pub struct Change {
    /// The position of the leaf in its program, and its place in the text.
    pub leaf: usize,
    pub span: Span,
    pub atom: Atom,
    pub kind: SlipKind,
    how: How,
}

#[derive(Clone, Copy, Debug)]
enum How {
    Replace(usize, u8),
    Swap(usize),
    Delete(usize),
    Insert(usize, u8),
    Point(usize),
    Sign,
    /// It should be a coefficient or an exponent of 1, and so not printed at all.
    Unwrite(Span),
    /// The letter that is printed here.
    Letter(Span),
}

/// `letters` are those for which a letter may have been misprinted, each with a place that has it.
pub fn changes(program: &Program, letters: &[(Letter, Span)], source: &str) -> Vec<Change> {
    let mut changes = Vec::new();
    for (at, leaf) in program.leaves.iter().enumerate() {
        let mut offer = |atom: Atom, kind: SlipKind, how: How| {
            changes.push(Change {
                leaf: at,
                span: leaf.span,
                atom,
                kind,
                how,
            });
        };
        match (&leaf.part, &leaf.atom) {
            (LeafKind::Sign { .. }, Atom::Number(sign, _)) => {
                offer(Atom::number(-sign), SlipKind::Sign, How::Sign);
            }
            (LeafKind::Letter, Atom::Letter(own)) => {
                for (letter, span) in letters.iter().filter(|other| other.0 != *own) {
                    offer(Atom::Letter(*letter), SlipKind::Letter, How::Letter(*span));
                }
            }
            (LeafKind::Figures(numeral) | LeafKind::Exponent(numeral), _)
                if !numeral.value.is_zero() =>
            {
                let raised = matches!(leaf.part, LeafKind::Exponent(_));
                // Among letters, nobody prints a power of 1.
                let is_base =
                    source[leaf.span.end..].starts_with('^') && !program.letters.is_empty();
                for (how, kind) in misprints(numeral, raised) {
                    if let Some(value) =
                        respelled(numeral, how).filter(|it| !(is_base && it.is_one()))
                    {
                        let unwritten = unwritten(leaf, source).filter(|_| value.is_one());
                        offer(
                            Atom::number(value),
                            kind,
                            unwritten.map_or(how, How::Unwrite),
                        );
                    }
                }
            }
            _ => {}
        }
    }
    changes
}

/// What would not be printed if this number were 1: a coefficient, or an exponent with its marks.
fn unwritten(leaf: &Leaf, source: &str) -> Option<Span> {
    let Span { start, end } = leaf.span;
    let (before, after) = (&source[..start], &source[end..]);
    match leaf.part {
        LeafKind::Exponent(_) if before.ends_with("^{") && after.starts_with('}') => {
            Some(Span::new(start - 2, end + 1))
        }
        LeafKind::Exponent(_) if before.ends_with('^') => Some(Span::new(start - 1, end)),
        LeafKind::Exponent(_) => (!leaf.span.of(source).is_ascii()).then_some(leaf.span),
        _ => after
            .starts_with(|c: char| c.is_alphabetic() || "(_".contains(c))
            .then_some(leaf.span),
    }
}

fn misprints(numeral: &Numeral, raised: bool) -> Vec<(How, SlipKind)> {
    let digits = numeral.digits.as_bytes();
    let mut found = Vec::new();
    let is_plain =
        Numeral::valued(&numeral.digits, numeral.places).as_ref() == Some(&numeral.value);
    if digits.len() > MOST_DIGITS || digits.len() != numeral.cells.len() || !is_plain {
        return found;
    }
    let kind = if raised {
        SlipKind::Exponent
    } else {
        SlipKind::Digit
    };
    for at in 0..digits.len() {
        let others = (b'0'..=b'9').filter(|&digit| digit != digits[at]);
        found.extend(others.map(|digit| (How::Replace(at, digit), kind)));
        if raised {
            continue;
        }
        if digits.get(at + 1).is_some_and(|&next| next != digits[at]) {
            found.push((How::Swap(at), SlipKind::SwappedDigits));
        }
        if digits.len() > 1 && digits.get(at + 1) != Some(&digits[at]) {
            found.push((How::Delete(at), SlipKind::ExtraDigit));
        }
        // A digit that is dropped is most often one of two alike, or a cipher.
        if digits.len() > 1 && digits.get(at + 1) != Some(&digits[at]) {
            found.push((How::Insert(at, digits[at]), SlipKind::DroppedDigit));
            if digits[at] != b'0' && digits.get(at + 1) != Some(&b'0') {
                found.push((How::Insert(at, b'0'), SlipKind::DroppedDigit));
            }
        }
        if numeral.point.is_none() && digits.len() > 3 {
            found.push((How::Point(at), SlipKind::LostPoint));
        }
    }
    found
}

/// `None` for a whole number that would open with a cipher, or be one.
fn respelled(numeral: &Numeral, how: How) -> Option<Rat> {
    let mut digits = numeral.digits.clone().into_bytes();
    let mut places = numeral.places as usize;
    let whole = digits.len().saturating_sub(places);
    match how {
        How::Replace(at, digit) => digits[at] = digit,
        How::Swap(at) => digits.swap(at, at + 1),
        How::Delete(at) => {
            digits.remove(at);
            places -= usize::from(at >= whole);
        }
        How::Insert(after, digit) => {
            digits.insert(after + 1, digit);
            places += usize::from(after >= whole);
        }
        How::Point(at) => places = digits.len() - at,
        How::Sign | How::Unwrite(_) | How::Letter(_) => return None,
    }
    let opens_badly = digits[0] == b'0' && (places == 0 || digits.len() > places + 1);
    let digits = String::from_utf8(digits).ok().filter(|_| !opens_badly)?;
    Numeral::valued(&digits, places as u32).filter(|value| *value != numeral.value)
}

impl Change {
    /// How unlikely such a slip is, from 0 for the commonest.
    pub fn cost(&self) -> u8 {
        match self.how {
            How::Sign if self.span.is_empty() => 1,
            How::Unwrite(_) => 1,
            How::Replace(..) | How::Swap(_) | How::Sign => 0,
            How::Point(_) | How::Letter(_) | How::Delete(_) | How::Insert(..) => 1,
        }
    }

    pub fn is_same(&self, other: &Change) -> bool {
        self.span == other.span && self.atom == other.atom
    }

    /// The edits that make the change, in the notation of the text.
    pub fn edits(&self, leaf: &Leaf, source: &str) -> Vec<Edit> {
        let cells: &[Span] = leaf.numeral().map_or(&[], |numeral| &numeral.cells);
        let like = |at: usize, digit: u8| written_like(cells[at].of(source), digit);
        match self.how {
            How::Replace(at, digit) => vec![Edit::new(cells[at], like(at, digit))],
            How::Swap(at) => vec![
                Edit::new(cells[at], cells[at + 1].of(source)),
                Edit::new(cells[at + 1], cells[at].of(source)),
            ],
            How::Delete(at) => vec![Edit::new(cells[at], "")],
            How::Insert(at, digit) => vec![Edit::new(Span::at(cells[at].end), like(at, digit))],
            How::Point(at) => vec![Edit::new(Span::at(cells[at].start), ".")],
            How::Unwrite(span) => vec![Edit::new(span, "")],
            How::Sign => vec![Edit::new(self.span, self.sign(source))],
            How::Letter(span) => vec![Edit::new(self.span, span.of(source))],
        }
    }

    /// The text at `span`, which holds the leaf, with the change made.
    pub fn applied(&self, leaf: &Leaf, span: Span, source: &str) -> String {
        edited(source, span, &self.edits(leaf, source))
    }

    /// A plus that would open a side or a bracket is left out.
    fn sign(&self, source: &str) -> &'static str {
        let before = source[..self.span.start].trim_end_matches([' ', '&', '\n', '\r']);
        match &self.atom {
            Atom::Number(sign, _) if sign.is_negative() => "-",
            _ if before.ends_with(['=', '(', '{', '[', '$']) => "",
            _ => "+",
        }
    }
}

/// A digit, raised or lowered if `model` is.
fn written_like(model: &str, digit: u8) -> String {
    let rows = ["⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"];
    let row = rows
        .into_iter()
        .find(|row| !model.is_empty() && row.contains(model));
    let own = row.and_then(|row| row.chars().nth(usize::from(digit - b'0')));
    own.unwrap_or(char::from(digit)).into()
}
