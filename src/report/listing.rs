//! The output of `check`, to which texts are added one at a time.

use std::io::{self, Write};

use super::tally::counted;
use super::{Checked, Tally, json, text};
use crate::audit::Verdict;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Each finding with its line of the text
    Text,
    /// One line for each finding
    Brief,
    /// Every claim, for other programs
    Json,
}

pub struct Listing<W> {
    out: W,
    format: Format,
    /// Whether claims that are not faults are listed too.
    all: bool,
    texts: usize,
    tally: Tally,
}

impl<W: Write> Listing<W> {
    pub fn begin(mut out: W, format: Format, all: bool) -> io::Result<Listing<W>> {
        if format == Format::Json {
            out.write_all(json::OPENING.as_bytes())?;
        }
        Ok(Listing {
            out,
            format,
            all,
            texts: 0,
            tally: Tally::default(),
        })
    }

    pub fn add(&mut self, checked: &Checked) -> io::Result<()> {
        self.texts += 1;
        self.tally.add(&checked.audit.findings);
        let mut shown = checked.audit.findings.iter().filter(|finding| {
            self.all || matches!(finding.verdict, Verdict::Differs | Verdict::Carried)
        });
        let out: &mut W = &mut self.out;
        match self.format {
            Format::Json => json::document(out, checked, self.texts == 1)?,
            Format::Brief => {
                shown.try_for_each(|f| writeln!(out, "{}", text::brief(checked, f)))?
            }
            Format::Text if checked.audit.findings.is_empty() => {
                writeln!(out, "{}: no claims found\n", text::one_line(&checked.path))?;
            }
            Format::Text => {
                shown.try_for_each(|f| writeln!(out, "{}\n", text::annotated(checked, f)))?;
            }
        }
        out.flush()
    }

    pub fn finish(mut self) -> io::Result<()> {
        match self.format {
            Format::Json => self.out.write_all(json::CLOSING.as_bytes())?,
            Format::Text if self.texts > 0 => writeln!(
                self.out,
                "{} in {}: {}",
                counted(self.tally.claims, "claim"),
                counted(self.texts, "text"),
                self.tally
            )?,
            Format::Text | Format::Brief => {}
        }
        self.out.flush()
    }
}
