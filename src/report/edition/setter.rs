//! Sets words and formulas as HTML, with each claim a link to its note.

use super::formula;
use super::paint::{Mark, Paint};
use super::prose::{Atom, Emphasis, FACES};
use crate::audit::{Finding, Verdict};
use crate::report::escape;
use crate::source::tidy::{self, LEVEL, LOWER, RAISE, REMAINDER};
use crate::source::{Part, PartKind, Span};

pub struct Setter<'a> {
    text: &'a str,
    paint: &'a Paint,
    findings: &'a [Finding],
    /// Whether each finding has its anchor yet.
    anchored: Vec<bool>,
    html: String,
    claim: Option<usize>,
    look: Look,
}

/// Which of the `FACES` are open, and which mark.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Look {
    faces: [bool; FACES.len()],
    mark: Option<Mark>,
}

/// A displayed formula up to this length stays in the line of the words around it.
const RUN_IN_LENGTH: usize = 40;

impl<'a> Setter<'a> {
    pub fn new(text: &'a str, paint: &'a Paint, findings: &'a [Finding]) -> Setter<'a> {
        Setter {
            text,
            paint,
            findings,
            anchored: vec![false; findings.len()],
            html: String::new(),
            claim: None,
            look: Look::default(),
        }
    }

    /// The markup of a paragraph, heading or cell. Every element in it is closed.
    pub fn set(&mut self, parts: &[Part]) -> String {
        let emphasis: Emphasis = Emphasis::of(self.text, parts);
        let is_wordy = |part: &Part| {
            part.kind == PartKind::Words && part.span.of(self.text).contains(char::is_alphabetic)
        };
        let has_words: bool = parts.len() > 2 || parts.iter().any(is_wordy);
        let mut faces: [bool; FACES.len()] = Default::default();
        let mut end: Option<usize> = None;
        for (index, part) in parts.iter().enumerate() {
            let start: usize = end.map_or(part.span.start, |end| end.max(part.span.start));
            let part: &Part = &Part {
                span: Span::new(start, part.span.end),
                ..*part
            };
            if let Some(end) = end.replace(part.span.end)
                && (Span::new(end, part.span.start).of(self.text)).contains(char::is_whitespace)
            {
                let is_between_formulas: bool = self.html.ends_with("</math>")
                    && matches!(part.kind, PartKind::Inline | PartKind::Display);
                if self.claim != self.paint.owner(end) {
                    self.enter(None, Look::default());
                }
                self.html
                    .push(if is_between_formulas { '\u{2003}' } else { ' ' });
            }
            match part.kind {
                PartKind::Words | PartKind::Bare => self.words(part, &emphasis, &mut faces),
                PartKind::Gap => self.html.push('\u{2003}'),
                PartKind::Inline => self.formula(part.span, false),
                PartKind::Display if has_words && part.span.len() <= RUN_IN_LENGTH => {
                    self.formula(part.span, true);
                }
                PartKind::Display => {
                    self.enter(None, Look::default());
                    self.html.push_str(r#"<span class="display">"#);
                    self.formula(part.span, true);
                    if let Some(stop) = parts.get(index + 1).and_then(|next| self.stop(next)) {
                        self.html.push_str(stop.of(self.text));
                        end = Some(stop.end);
                    }
                    self.enter(None, Look::default());
                    self.html.push_str("</span>");
                }
            }
        }
        self.enter(None, Look::default());
        std::mem::take(&mut self.html)
    }

    /// An empty anchor for a finding that nothing has shown, as when another covers it.
    pub fn anchor(&mut self, index: usize) -> String {
        match self.id(index) {
            id if id.is_empty() => id,
            id => format!("<span{id}></span>"),
        }
    }

    /// The stop that opens these words, which belongs to the formula before them.
    fn stop(&self, part: &Part) -> Option<Span> {
        let rest: &str = part.span.of(self.text).trim_start();
        let start: usize = part.span.end - rest.len();
        (part.kind == PartKind::Words && rest.starts_with([',', '.', ';', ':']))
            .then(|| Span::new(start, start + 1))
    }

    fn is_minus(&self, part: &Part, at: usize) -> bool {
        let (before, after): (&str, &str) = (&self.text[..at], &self.text[at + 1..]);
        let is_sign: bool = after.starts_with(|c: char| c.is_ascii_digit())
            || (self.claim.is_some() && after.starts_with(char::is_whitespace));
        part.kind == PartKind::Bare || (is_sign && !before.ends_with(char::is_alphanumeric))
    }

    fn words(&mut self, part: &Part, emphasis: &Emphasis, faces: &mut [bool; FACES.len()]) {
        let mut at: usize = part.span.start;
        // Transcriptions pad a formula with spaces, even before a stop.
        if let Some(stop) = self.stop(part).filter(|_| self.html.ends_with("</math>")) {
            at = stop.start;
        }
        while let Some((length, atom)) = emphasis.atom(self.text, Span::new(at, part.span.end)) {
            match atom {
                Atom::Face(face, is_on) => faces[face] = is_on,
                Atom::Break => self.html.push_str("<br>"),
                Atom::Char(RAISE) => faces[2] = true,
                Atom::Char(LOWER) => faces[3] = true,
                Atom::Char(LEVEL) => faces[2..].fill(false),
                Atom::Char(c) => {
                    let look: Look = Look {
                        faces: *faces,
                        mark: self.paint.mark_in(Span::new(at, at + length)),
                    };
                    self.enter(self.paint.owner(at), look);
                    match c {
                        '-' if self.is_minus(part, at) => self.html.push('−'),
                        REMAINDER => self.html.push_str(" remainder "),
                        c if let Some(spelling) = tidy::spelling(c) => self.html.push_str(spelling),
                        c if c.is_alphanumeric() || c == ' ' => self.html.push(c),
                        c => self
                            .html
                            .push_str(&escape::html(c.encode_utf8(&mut [0; 4]))),
                    }
                }
            }
            at += length;
        }
    }

    fn formula(&mut self, span: Span, is_display: bool) {
        for piece in formula::pieces(self.text, span, self.paint, is_display) {
            self.enter(piece.owner, Look::default());
            let mut html: String = piece.html;
            for (index, &claim) in piece.inner.iter().enumerate() {
                let placeholder: String = formula::placeholder(index);
                if html.contains(&placeholder) {
                    html = html.replacen(&placeholder, &self.attributes(claim), 1);
                    html = html.replace(&placeholder, &self.attributes(claim));
                }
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
                let link: String = self.link(index);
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
        let finding: &Finding = &self.findings[index];
        // The tab key would otherwise stop at hundreds of sound claims.
        let is_stop: bool = finding.verdict == Verdict::Differs && !self.anchored[index];
        let tab: &str = if is_stop { "" } else { r#" tabindex="-1""# };
        let (id, verdict): (String, &str) = (escape::html(&finding.id), finding.verdict.name());
        let attributes: String = self.attributes(index);
        format!(r##"<a {attributes} href="#n-{id}" title="{verdict}"{tab}>"##)
    }

    fn attributes(&mut self, index: usize) -> String {
        let finding: &Finding = &self.findings[index];
        let (id, verdict): (String, &str) = (escape::html(&finding.id), finding.verdict.name());
        let anchor: String = self.id(index);
        format!(r#"class="claim {verdict}" data-claim="{id}"{anchor}"#)
    }

    fn id(&mut self, index: usize) -> String {
        match std::mem::replace(&mut self.anchored[index], true) {
            true => String::new(),
            false => format!(r#" id="f-{}""#, escape::html(&self.findings[index].id)),
        }
    }
}
