//! A repair as a list of errata has it, in whole numbers or terms. The edit of one figure in
//! `y^3 + 16y - 1` becomes "for 16y read 10y", in every format alike.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::escape::one_line;
use crate::audit::{self, Edit, Finding};
use crate::source::{Document, Part, PartKind, Span, pattern};

/// A term of more bytes than this is quoted only by its number or letter that is at fault.
const LONGEST_TERM: usize = 48;
/// More corrections than this in one claim are given as one.
const MOST: usize = 4;

pub struct Correction {
    /// What is printed.
    pub span: Span,
    /// In reading order, and within the span.
    pub edits: Vec<Edit>,
}

impl Correction {
    pub fn wrong(&self, text: &str) -> String {
        one_line(self.span.of(text))
    }

    /// Empty if the term is to be deleted.
    pub fn right(&self, text: &str) -> String {
        let within = |offset: usize| offset - self.span.start;
        let moved = |edit: &Edit| {
            let span = Span::new(within(edit.span.start), within(edit.span.end));
            Edit::new(span, edit.text.as_str())
        };
        let edits = self.edits.iter().map(moved).collect();
        one_line(&audit::applied(self.span.of(text), edits))
    }
}

/// In reading order, without overlap. There are none without a repair.
pub fn corrections(document: &Document, finding: &Finding) -> Vec<Correction> {
    let mut edits = finding.repair.clone();
    edits.retain(|edit| document.text.get(edit.span.range()).is_some());
    edits.sort_by_key(|edit| edit.span);
    // A point or a figure that is put for a sign joins two numbers into one.
    let place = |edit: &Edit| {
        let joins = edit
            .text
            .starts_with(|c: char| c.is_ascii_digit() || ".·".contains(c))
            && document.text[..edit.span.start].ends_with(|c: char| c.is_ascii_digit());
        Span::new(edit.span.start - usize::from(joins), edit.span.end)
    };
    let places = Vec::from_iter(edits.iter().map(place));
    let mut edits = edits.into_iter().peekable();
    let correction = |span: Span| Correction {
        span,
        edits: std::iter::from_fn(|| edits.next_if(|edit| span.contains(edit.span))).collect(),
    };
    Vec::from_iter(
        terms(document, finding.span, &places)
            .into_iter()
            .map(correction),
    )
}

/// "for 16y read 10y" if the claim has a repair, and otherwise its headline.
pub fn title(document: &Document, finding: &Finding) -> Option<String> {
    let text = &document.text;
    let clause = |it: &Correction| match (it.wrong(text), it.right(text)) {
        (wrong, right) if right.is_empty() => format!("delete {wrong}"),
        (wrong, right) if wrong.is_empty() => format!("insert {right}"),
        (wrong, right) => format!("for {wrong} read {right}"),
    };
    let clauses = Vec::from_iter(corrections(document, finding).iter().map(clause));
    (!clauses.is_empty())
        .then(|| clauses.join("; "))
        .or_else(|| finding.headline.clone())
}

/// The headline of a finding, unless all that it gives is a reading, which `title` gives too.
pub fn remark(finding: &Finding) -> Option<&str> {
    let is_reading = |headline: &&str| {
        let opening = headline.trim_start_matches("perhaps ");
        !finding.repair.is_empty() && opening.starts_with("for ") && opening.contains(" read ")
    };
    finding.headline.as_deref().filter(|it| !is_reading(it))
}

/// The terms of a claim that hold these places, in reading order and without overlap.
pub fn terms(document: &Document, claim: Span, places: &[Span]) -> Vec<Span> {
    if places.is_empty() {
        return Vec::new();
    }
    let tokens = Tokens::of(document, places.iter().copied().fold(claim, Span::to));
    let mut terms = Vec::from_iter(places.iter().map(|&place| tokens.term(place)));
    terms.sort_unstable();
    terms.dedup_by(|next, last| {
        let meets = next.start <= last.end;
        *last = if meets { last.to(*next) } else { *last };
        meets
    });
    match terms[..] {
        [first, .., last] if terms.len() > MOST => vec![tokens.term(first.to(last))],
        _ => terms,
    }
}

/// The parts of a text that overlap a span.
pub fn parts(document: &Document, span: Span) -> impl Iterator<Item = &Part> {
    let first = (document.blocks).partition_point(|block| block.span.end <= span.start);
    (document.blocks[first..].iter())
        .take_while(move |block| block.span.start < span.end)
        .flat_map(move |block| {
            &block.parts[block.parts.partition_point(|it| it.span.end <= span.start)..]
        })
        .take_while(move |part| part.span.start < span.end)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum LetterClass {
    Open,
    Close,
    Sign,
    /// Ends a term: a relation, a stop, a cell's end, or a space among words.
    Stop,
    Factor,
}

/// Its groups are the classes, in their order.
static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
    let form = r"(?x)
          ( (?:\\left\s*)?\\?[{(\[] | <su[bp]> )
        | ( (?:\\right\s*)?\\?[})\]] | </su[bp]> )
        | ( (?: [-+−–±∓] | \\(?:pm|mp)\b ) [\ \xa0]* )
        | [.·]?[0-9]+(?:(?:[.,·]|\{[.,]\}|\\,)[0-9]+)*
        | ( </?[a-z]+/?> | \.+ | [=,;:&$|~<>…\s] | \\[\\;\ &]
          | \\(?:begin|end|text|mbox)\{[^{}]*\}
          | \\(?:q?quad|hline|[lc]?dots|times|div|approx|equiv|[lgn]eq?|therefore)\b )
        | \\?\p{L}+ | \\?.";
    pattern(form)
});

struct Tokens<'a> {
    text: &'a str,
    spans: Vec<Span>,
    classes: Vec<LetterClass>,
    /// For a bracket, the one that it pairs with.
    partners: Vec<Option<usize>>,
}

impl Tokens<'_> {
    fn of(document: &Document, claim: Span) -> Tokens<'_> {
        let is_formula = |part: &Part| !matches!(part.kind, PartKind::Words | PartKind::Gap);
        let (mut spans, mut classes, mut partners) = (Vec::new(), Vec::new(), Vec::new());
        let mut open = Vec::new();
        for found in TOKEN.captures_iter(claim.of(&document.text)) {
            let (own, start) = (&found[0], claim.start + found.get_match().start());
            if own == " " && parts(document, Span::new(start, start + 1)).any(is_formula) {
                continue;
            }
            let class = (1..)
                .zip([
                    LetterClass::Open,
                    LetterClass::Close,
                    LetterClass::Sign,
                    LetterClass::Stop,
                ])
                .find_map(|(group, class)| found.get(group).map(|_| class))
                .unwrap_or(LetterClass::Factor);
            let partner = open.pop_if(|_| class == LetterClass::Close);
            if let Some(partner) = partner {
                partners[partner] = Some(spans.len());
            } else if class == LetterClass::Open {
                open.push(spans.len());
            }
            spans.push(Span::new(start, start + own.trim_end().len()));
            classes.push(class);
            partners.push(partner);
        }
        Tokens {
            text: &document.text,
            spans,
            classes,
            partners,
        }
    }

    /// The widest term about a place that is still short.
    fn term(&self, place: Span) -> Span {
        let span = |run: &Range<usize>| {
            self.spans[run.clone()]
                .iter()
                .copied()
                .fold(place, Span::to)
        };
        let mut touched = self.touched(place);
        if self.balanced(touched.clone()) != touched {
            // A group means nothing without the command that it belongs to.
            touched = self.extended(self.balanced(touched));
        }
        let climb = |run: &Range<usize>| Some(self.extended(self.enclosing(run)?));
        let wider = std::iter::successors(Some(self.extended(touched.clone())), climb);
        let short = wider
            .map(|run| span(&run))
            .take_while(|it| it.len() <= LONGEST_TERM);
        short.last().unwrap_or_else(|| span(&touched))
    }

    /// What is missing goes with the token after it, unless that ends the term.
    fn touched(&self, place: Span) -> Range<usize> {
        let first = self.spans.partition_point(|it| it.end <= place.start);
        let end = self.spans.partition_point(|it| it.start < place.end);
        match self.classes.get(first) {
            _ if first < end => first..end,
            Some(LetterClass::Factor | LetterClass::Open) => first..first + 1,
            _ => first.saturating_sub(1)..first,
        }
    }

    fn balanced(&self, run: Range<usize>) -> Range<usize> {
        let partners = self.partners[run.clone()].iter().flatten();
        partners.fold(run, |run, &at| run.start.min(at)..run.end.max(at + 1))
    }

    /// Takes in the factors on both sides, and a sign that follows no other term.
    fn extended(&self, Range { mut start, mut end }: Range<usize>) -> Range<usize> {
        let before = |at: usize, by: usize| at.checked_sub(by).map(|at| self.classes[at]);
        let across = |at: usize, bracket: LetterClass| match *self.classes.get(at)? {
            LetterClass::Factor => Some(at),
            class => self.partners[at].filter(|_| class == bracket),
        };
        while let Some(last) = across(end, LetterClass::Open) {
            end = last + 1;
        }
        while self.classes.get(start) != Some(&LetterClass::Sign)
            && let Some(first) = start
                .checked_sub(1)
                .and_then(|at| across(at, LetterClass::Close))
        {
            start = first;
        }
        let is_signed = before(start, 1) == Some(LetterClass::Sign)
            && !matches!(
                before(start, 2),
                Some(LetterClass::Factor | LetterClass::Close)
            );
        start - usize::from(is_signed)..end
    }

    /// The run with its braces, if it is the whole of an exponent or of a command's argument.
    fn enclosing(&self, run: &Range<usize>) -> Option<Range<usize>> {
        let open = run.start.checked_sub(1)?;
        let is_brace = matches!(self.spans[open].of(self.text), "{" | "<sup>" | "<sub>");
        (is_brace && self.partners[open] == Some(run.end)).then(|| open..run.end + 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::StepKind;
    use crate::audit::Verdict;

    /// Each edit is written `«old→new»`.
    fn read(edited: &str) -> String {
        let (mut text, mut repair) = (String::new(), Vec::new());
        for piece in edited.split(['«', '»']) {
            let (old, new) = piece
                .split_once('→')
                .map_or((piece, None), |it| (it.0, Some(it.1)));
            let span = Span::new(text.len(), text.len() + old.len());
            repair.extend(new.map(|new| Edit::new(span, new)));
            text += old;
        }
        let finding = Finding {
            repair,
            ..Finding::new(
                Span::new(0, text.len()),
                StepKind::Value,
                Verdict::Differs,
                "",
            )
        };
        title(&crate::source::read(text), &finding).unwrap()
    }

    #[test]
    fn a_reading_is_in_whole_numbers_or_terms() {
        for (edited, expected) in [
            ("$y^3 + 1«6→0» y - 1 = 0$", "for 16 y read 10 y"),
            (r"$t = \frac{3z - z^3}{1 - 3z^«3→2»}$", "for 3z^3 read 3z^2"),
            ("$2 + 5x^{1«0→2»} = 0$", "for 5x^{10} read 5x^{12}"),
            (
                "$y = -.0459313903«7→6»$.",
                "for -.04593139037 read -.04593139036",
            ),
            ("$x_1 = «→-»2x - 1$", "for 2x read -2x"),
            ("$x^2 «+→-» 3x = 1$", "for + 3x read - 3x"),
            ("$x^2 = 1«→0»$", "for 1 read 10"),
            ("$x^2 «- 3x →»= 1$", "delete - 3x"),
            (
                r"$a = \frac{m}{1 + \sqrt{3«}Q→Q}»}$",
                r"for \sqrt{3}Q read \sqrt{3Q}",
            ),
            (
                r"$a = \frac{1«7→1»}{3} + b$",
                r"for \frac{17}{3} read \frac{11}{3}",
            ),
            (
                "$(76x - 215)(3«0→9»«9→0»x + 6«9→0»0)$",
                "for 309x read 390x; for 690 read 600",
            ),
            ("12\t<u>- 84«0→6»625</u>\t7", "for - 840625 read - 846625"),
            (
                "So x<sup>«2→3»</sup> - 2 = 0.",
                "for x<sup>2</sup> read x<sup>3</sup>",
            ),
            ("It has «two→three» real roots.", "for two read three"),
            ("7\t1443«-→·»009124(12", "for 1443-009124 read 1443·009124"),
            (
                r"$0 = \frac{a}{«1→2»} + «1→2» + «1→2» + «1→2» + «1→2»$",
                r"for \frac{a}{1} + 1 + 1 + 1 + 1 read \frac{a}{2} + 2 + 2 + 2 + 2",
            ),
            ("Nearly 1,25«0→6».", "for 1,250 read 1,256"),
        ] {
            assert_eq!(read(edited), expected);
        }
    }
}
