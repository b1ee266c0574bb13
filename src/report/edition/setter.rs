//! Sets words and formulas as HTML, with each claim and each given a link to its note.

use super::formula::{self, Style};
use super::mathml;
use super::paint::{Mark, Paint, Painted};
use super::prose::{FACES, Faces, Prose, Rendering};
use crate::report::escape;
use crate::source::{Part, PartKind, Span};

pub struct Setter<'a> {
    text: &'a str,
    paint: &'a Paint,
    subjects: &'a [Painted],
    /// Whether each subject has its anchor yet.
    anchored: Vec<bool>,
    html: String,
    claim: Option<usize>,
    look: Look,
    /// In spaced working, the columns that hidden markup has taken from the line.
    owed: Option<usize>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Look {
    faces: Faces,
    mark: Option<Mark>,
}

/// A displayed formula up to this length stays in the line of the words around it.
const RUN_IN_LENGTH: usize = 40;

impl<'a> Setter<'a> {
    pub fn new(text: &'a str, paint: &'a Paint, subjects: &'a [Painted]) -> Setter<'a> {
        Setter {
            text,
            paint,
            subjects,
            anchored: vec![false; subjects.len()],
            html: String::new(),
            claim: None,
            look: Look::default(),
            owed: None,
        }
    }

    /// The markup of a paragraph, heading or cell. Every element in it is closed.
    pub fn set(&mut self, parts: &[Part]) -> String {
        self.run(parts, &Prose::of(self.text, parts), false)
    }

    /// What lies within a window, all in one line.
    pub fn quote(&mut self, parts: &[Part], window: Span) -> String {
        let inside = parts.iter().filter(|part| part.span.overlaps(window));
        let clip = |part: &Part| Part {
            span: part.span.clipped(window),
            ..*part
        };
        let inside = Vec::from_iter(inside.map(clip));
        self.run(&inside, &Prose::of(self.text, parts), true)
    }

    /// Whole lines of plain text, with every column in its place.
    pub fn spaced(&mut self, span: Span) -> String {
        self.owed = Some(0);
        let kind = PartKind::Words;
        let html = self.set(&[Part { kind, span }]);
        self.owed = None;
        html
    }

    /// An empty anchor for a subject that nothing has shown, as when another covers it.
    pub fn anchor(&mut self, index: usize) -> String {
        match self.id(index) {
            id if id.is_empty() => id,
            id => format!("<span{id}></span>"),
        }
    }

    fn run(&mut self, parts: &[Part], prose: &Prose, is_quoted: bool) -> String {
        let is_wordy = |part: &Part| {
            part.kind == PartKind::Words && part.span.of(self.text).contains(char::is_alphabetic)
        };
        let has_words = parts.len() > 2 || parts.iter().any(is_wordy);
        let inline = if is_quoted {
            Style::Quoted
        } else {
            Style::Inline
        };
        let mut end = parts.first().map_or(0, |first| first.span.start);
        for (index, part) in parts.iter().enumerate() {
            let span = Span::new(end.max(part.span.start), end.max(part.span.end));
            if Span::new(end, span.start)
                .of(self.text)
                .contains(char::is_whitespace)
            {
                let is_between_formulas = self.html.ends_with("</math>") && part.kind.is_latex();
                if self.claim != self.paint.owner(end) {
                    self.enter(None, Look::default());
                }
                self.html
                    .push(if is_between_formulas { '\u{2003}' } else { ' ' });
            }
            end = span.end;
            match part.kind {
                PartKind::Bare if has_command(span.of(self.text)) => {
                    self.formula(span, prose, inline)
                }
                PartKind::Words | PartKind::Bare => end = self.words(Part { span, ..*part }, prose),
                PartKind::Gap => self.html.push('\u{2003}'),
                PartKind::Inline => self.formula(span, prose, inline),
                PartKind::Display if is_quoted => self.formula(span, prose, inline),
                PartKind::Display if has_words && span.len() <= RUN_IN_LENGTH => {
                    self.formula(span, prose, Style::Display);
                }
                PartKind::Display => {
                    self.enter(None, Look::default());
                    self.html.push_str(r#"<span class="display">"#);
                    self.formula(span, prose, Style::Display);
                    if let Some(stop) = parts.get(index + 1).and_then(|next| self.stop(next)) {
                        self.html.push_str(stop.of(self.text));
                        end = stop.end;
                    }
                    self.enter(None, Look::default());
                    self.html.push_str("</span>");
                }
            }
        }
        self.enter(None, Look::default());
        std::mem::take(&mut self.html)
    }

    /// The stop that opens these words, which belongs to the formula before them.
    fn stop(&self, part: &Part) -> Option<Span> {
        let rest = part.span.of(self.text).trim_start();
        let start = part.span.end - rest.len();
        (part.kind == PartKind::Words && rest.starts_with([',', '.', ';', ':']))
            .then(|| Span::new(start, start + 1))
    }

    fn is_minus(&self, part: Part, at: usize) -> bool {
        let (before, after) = (&self.text[..at], &self.text[at + 1..]);
        let is_sign = after
            .trim_start_matches(' ')
            .starts_with(|c: char| c.is_ascii_digit())
            || (self.claim.is_some() && after.starts_with(char::is_whitespace));
        let is_joined = before.ends_with(|c: char| c.is_alphanumeric() || c == '-');
        part.kind == PartKind::Bare || (is_sign && !is_joined)
    }

    /// Gives the offset at which it stops: markup may run on into the next part.
    fn words(&mut self, part: Part, prose: &Prose) -> usize {
        // Transcriptions pad a formula with spaces, even before a stop.
        let stop = self.stop(&part).filter(|_| self.html.ends_with("</math>"));
        let mut at = stop.unwrap_or(part.span).start;
        while let Some(c) = Span::new(at, part.span.end).of(self.text).chars().next() {
            let is_line_end = |end: usize| self.text[..end].ends_with(['\n', '\r']);
            let swap = prose
                .swap(at)
                .filter(|it| self.owed.is_none() || !is_line_end(it.0));
            let span = Span::new(at, swap.map_or(at + c.len_utf8(), |swap| swap.0));
            let look = Look {
                faces: prose.faces(at),
                mark: self.paint.mark_in(span),
            };
            at = span.end;
            match swap {
                Some((_, Rendering::Element(tag))) => self.html.push_str(tag),
                Some((_, Rendering::Text(shown))) => {
                    let hidden = span.len().saturating_sub(shown.chars().count());
                    self.owed = self.owed.map(|owed| owed + hidden);
                    if !shown.is_empty() {
                        self.enter(self.paint.owner(span.start), look);
                        self.html.push_str(&escape::html(shown));
                    }
                }
                None => {
                    self.enter(self.paint.owner(span.start), look);
                    self.character(c, part, span.start);
                }
            }
        }
        at.max(part.span.end)
    }

    fn character(&mut self, c: char, part: Part, at: usize) {
        match (c, self.owed) {
            ('\n' | '\r', Some(_)) => self.owed = Some(0),
            (' ', Some(owed)) if self.text[at..].starts_with("  ") => {
                self.html.push_str(&" ".repeat(owed));
                self.owed = Some(0);
            }
            _ => {}
        }
        match c {
            '-' if self.is_minus(part, at) => self.html.push('−'),
            c if c.is_alphanumeric() || c == ' ' => self.html.push(c),
            c => self
                .html
                .push_str(&escape::html(c.encode_utf8(&mut [0; 4]))),
        }
    }

    fn formula(&mut self, span: Span, prose: &Prose, style: Style) {
        let look = Look {
            faces: prose.faces(span.start),
            mark: None,
        };
        for piece in formula::pieces(self.text, span, self.paint, style) {
            self.enter(piece.owner, look);
            let mut html = piece.html;
            for (index, &claim) in piece.inner.iter().enumerate() {
                html = mathml::link(&html, &formula::placeholder(index), || self.link(claim));
            }
            if self.html.ends_with("</math>") {
                self.html.push_str("<wbr>");
            }
            self.html.push_str(&html);
        }
    }

    /// Closes and opens elements, so that what follows has this claim and this look.
    fn enter(&mut self, claim: Option<usize>, look: Look) {
        if (claim, look) == (self.claim, self.look) {
            return;
        }
        let open = |look: Look| (FACES.into_iter().zip(look.faces)).filter(|&(_, is_on)| is_on);
        if self.look.mark.is_some() {
            self.html.push_str("</mark>");
        }
        for (face, _) in open(self.look).rev() {
            self.html.push_str(&format!("</{face}>"));
        }
        if claim != self.claim {
            if self.claim.is_some() {
                self.html.push_str("</a>");
            }
            if let Some(index) = claim {
                let link = self.link(index);
                self.html.push_str(&link);
            }
        }
        for (face, _) in open(look) {
            self.html.push_str(&format!("<{face}>"));
        }
        if let Some(mark) = look.mark {
            self.html
                .push_str(&format!(r#"<mark class="{}">"#, mark.class()));
        }
        (self.claim, self.look) = (claim, look);
    }

    fn link(&mut self, index: usize) -> String {
        let subject = &self.subjects[index];
        let (id, standing) = (escape::html(&subject.id), subject.standing);
        // The tab key would otherwise stop at hundreds of sound claims.
        let is_stop = subject.verdict == Some("differs") && !self.anchored[index];
        let tab = if is_stop { "" } else { r#" tabindex="-1""# };
        let class = match subject.verdict {
            Some(verdict) if verdict != standing => format!("{verdict} {standing}"),
            _ => standing.to_owned(),
        };
        let claim = subject.verdict.map(|_| format!(r#" data-claim="{id}""#));
        let (claim, anchor) = (claim.unwrap_or_default(), self.id(index));
        format!(
            r##"<a class="claim {class}"{claim}{anchor} href="#n-{id}" title="{standing}"{tab}>"##
        )
    }

    fn id(&mut self, index: usize) -> String {
        match std::mem::replace(&mut self.anchored[index], true) {
            true => String::new(),
            false => format!(r#" id="f-{}""#, escape::html(&self.subjects[index].id)),
        }
    }
}

/// Whether the text is LaTeX, whatever its delimiters.
fn has_command(text: &str) -> bool {
    (text.split('\\').skip(1)).any(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()))
}
