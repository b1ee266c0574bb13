//! Numbers as they stand in the text. A list runs in and out of formulas and over line ends, so it
//! is read from the characters and not from the statements.

use std::sync::LazyLock;

use regex::Regex;

use crate::math::Rat;
use crate::notation::{Edit, Numeral};
use crate::source::{Span, pattern};

/// Numbers that only commas, or only the colons of a proportion, part. One alone is a run too.
pub struct NumberRun {
    pub items: Vec<ListItem>,
    pub is_proportion: bool,
}

/// A whole number, a decimal or a fraction.
#[derive(Clone, Copy)]
pub struct ListItem {
    /// With its sign.
    pub span: Span,
    pub minus: bool,
    pub above: Span,
    pub below: Option<Span>,
}

const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const LOWERED: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const PLAIN: [char; 10] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
/// The most bytes in one number, and between two of one run.
const LONGEST: usize = 90;
/// A longer run is cut into several.
const MOST_ITEMS: usize = 64;

static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
    let forms = [
        // Markup is matched only so that its figures are passed over.
        r"<!--[^\n]*?-->|<[a-z]+ [a-z]+=[^<>\n]*>",
        r"\\[dtc]?frac *\{ *[0-9]+ *\} *\{ *[0-9]+ *\}",
        r"[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+",
        r"[0-9]+[⁄/][0-9]+",
        r"(?:[0-9]*(?:\.|·))?[0-9]+",
    ];
    pattern(&forms.join("|"))
});

/// In the order of the text.
pub fn runs(source: &str) -> Vec<NumberRun> {
    let mut runs: Vec<NumberRun> = Vec::new();
    let found = NUMBER.find_iter(source);
    for item in found.filter_map(|found| item(source, Span::new(found.start(), found.end()))) {
        let joint =
            |run: &NumberRun| joint(source.get(run.items.last()?.span.end..item.span.start)?);
        match runs.last_mut().and_then(|run| Some((joint(run)?, run))) {
            Some((colon, run))
                if (run.items.len() == 1 || colon == run.is_proportion)
                    && run.items.len() < MOST_ITEMS =>
            {
                run.is_proportion = colon;
                run.items.push(item);
            }
            _ => runs.push(NumberRun {
                items: vec![item],
                is_proportion: false,
            }),
        }
    }
    runs.iter_mut().for_each(|run| run.join_decimal(source));
    runs
}

/// From the first of the items to the last.
pub fn extent(items: &[ListItem]) -> Span {
    let spans = items.iter().map(|item| item.span);
    spans.reduce(Span::to).unwrap_or_default()
}

impl NumberRun {
    /// Two whole numbers with a bare comma between them are one decimal.
    fn join_decimal(&mut self, source: &str) {
        if let [whole, part] = self.items[..]
            && whole.span.end + 1 == part.span.start
            && let above = whole.above.to(part.span)
            && above
                .of(source)
                .bytes()
                .all(|c| c.is_ascii_digit() || c == b',')
        {
            self.items = vec![ListItem {
                span: whole.span.to(above),
                above,
                ..whole
            }];
        }
    }
}

impl ListItem {
    /// The numerator, with the sign, and the denominator, which may be zero.
    pub fn parts(&self, source: &str) -> Option<[Rat; 2]> {
        let size = number(self.above.of(source))?;
        let below = self
            .below
            .map_or(Some(Rat::one()), |at| number(at.of(source)));
        Some([if self.minus { -size } else { size }, below?])
    }

    pub fn value(&self, source: &str) -> Option<Rat> {
        let [above, below] = self.parts(source)?;
        above.over(&below)
    }

    pub fn places(&self, source: &str) -> u32 {
        places(self.above.of(source))
    }

    pub fn figures(&self, source: &str) -> usize {
        let digits = self.span.of(source).chars().filter_map(digit);
        digits.skip_while(|digit| *digit == '0').count()
    }

    /// The edits that give it these parts, which must be whole numbers.
    pub fn rewritten(&self, right: &[Rat; 2], source: &str) -> Option<Vec<Edit>> {
        let printed = self.parts(source)?;
        let mut edits: Vec<Edit> = Vec::new();
        if self.minus != right[0].is_negative() {
            let length = self.span.of(source).chars().next()?.len_utf8();
            edits.push(match self.minus {
                true => Edit::new(Span::new(self.span.start, self.span.start + length), ""),
                false => Edit::new(Span::at(self.span.start), "-"),
            });
        }
        for (at, span) in [Some(self.above), self.below].into_iter().enumerate() {
            if printed[at].abs() != right[at].abs() {
                let span = span.filter(|_| right[at].is_integer())?;
                let mut types = [RAISED, LOWERED, PLAIN].into_iter();
                let types = types.find(|types| span.of(source).starts_with(*types))?;
                let text = right[at].abs().to_string();
                let digits = text
                    .chars()
                    .filter_map(|c| Some(types[c.to_digit(10)? as usize]));
                edits.push(Edit::new(span, digits.collect::<String>()));
            }
        }
        Some(edits)
    }
}

fn item(source: &str, span: Span) -> Option<ListItem> {
    let text =
        Some(span.of(source)).filter(|text| text.len() <= LONGEST && !text.starts_with('<'))?;
    let before = &source[..span.start];
    // An exponent, a subscript or a coefficient is no number by itself.
    if before
        .strip_suffix('{')
        .unwrap_or(before)
        .ends_with(['^', '_'])
        || source[span.end..].starts_with(|c: char| c.is_alphabetic() || c == '^')
    {
        return None;
    }
    let in_number = |c: char| digit(c).is_some() || matches!(c, '.' | '·');
    let mut parts = text
        .split(|c| !in_number(c))
        .filter(|part| !part.is_empty());
    let (above, below) = (parts.next()?, parts.next());
    let place = |at: usize, part: &str| Span::new(span.start + at, span.start + at + part.len());
    let signed = before.strip_suffix(' ').unwrap_or(before);
    let unsigned = signed.strip_suffix(['-', '−', '–']);
    Some(ListItem {
        span: Span::new(unsigned.map_or(span.start, str::len), span.end),
        minus: unsigned.is_some(),
        above: place(text.find(in_number)?, above),
        below: below.and_then(|below| Some(place(text.rfind(below)?, below))),
    })
}

/// Whether the gap between two numbers is that of a proportion or of a list, if it is either.
fn joint(gap: &str) -> Option<bool> {
    if gap.len() > LONGEST || !gap.contains([',', ';', ':', '∷']) {
        return None;
    }
    let has_words = !gap.contains('\\') && gap.contains(char::is_alphabetic);
    if has_words {
        return None;
    }
    let spaces = ["\\qquad", "\\quad", "\\,", "\\;", "\\:", "\\(", "\\)", "&"];
    let bare = spaces
        .iter()
        .filter(|_| gap.contains(['\\', '&']))
        .fold(gap.into(), |gap: String, space| gap.replace(space, ""));
    let is_mark = |c: &char| !c.is_whitespace() && !matches!(c, '$' | '\\' | '~' | '+');
    match bare.chars().filter(is_mark).collect::<String>().as_str() {
        "," | ";" => Some(false),
        ":" | "::" | "∷" => Some(true),
        _ => None,
    }
}

fn digit(letter: char) -> Option<char> {
    let mut types = [PLAIN, RAISED, LOWERED].into_iter();
    types.find_map(|types| Some(PLAIN[types.iter().position(|c| *c == letter)?]))
}

fn places(text: &str) -> u32 {
    text.split_once(['.', '·', ','])
        .map_or(0, |parts| parts.1.len() as u32)
}

fn number(text: &str) -> Option<Rat> {
    Numeral::valued(
        &text.chars().filter_map(digit).collect::<String>(),
        places(text),
    )
}
