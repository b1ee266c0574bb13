//! A text as a critical edition: typeset, with its claims marked in place and notes beside them.
//!
//! Every field named `html`, and every field said to be markup, is built here from escaped text
//! and checked MathML. The templates escape all the others.

mod excerpt;
mod formula;
mod latex;
mod legible;
mod mathml;
mod notes;
mod paint;
mod passages;
mod plain;
mod prose;
mod setter;
mod spaced;
#[cfg(test)]
mod tests;
mod title;
mod worked;

use std::collections::BTreeSet;

use serde::Serialize;

use super::Checked;
pub use notes::Note;
use notes::{GivenNote, Pending};
use paint::Paint;
use passages::Passage;

#[derive(Serialize)]
pub struct Edition<'a> {
    /// Plain text.
    pub title: String,
    /// One for each claim, in reading order.
    pub notes: Vec<Note<'a>>,
    givens: Vec<GivenNote<'a>>,
    /// The lines that must still be compared with the page.
    pub pending: Vec<Pending>,
    passages: Vec<Passage>,
    methods: BTreeSet<&'a str>,
}

impl Edition<'_> {
    pub fn of(checked: &Checked) -> Edition<'_> {
        let findings = checked.audit.findings.iter();
        let subjects = paint::subjects(checked);
        let document = &legible::of(&checked.document);
        let paint = Paint::of(&document.text, &checked.audit);
        let passages = passages::of(checked, document, &paint, &subjects);
        let (notes, givens) = notes::of(checked, document, &paint, &subjects, &passages);
        Edition {
            title: title::of(document).unwrap_or_else(|| file_name(&checked.path)),
            notes,
            givens,
            pending: notes::pending(&subjects),
            passages,
            methods: findings.filter_map(|finding| finding.method).collect(),
        }
    }
}

fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_owned()
}
