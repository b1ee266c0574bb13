//! The output of `check`, to which texts are added one at a time.

use std::io::{self, Write};

use super::claim::claims;
use super::{Checked, Tally, escape, json, sarif, text};
use crate::audit::{Finding, Verdict};
use crate::plural::counted;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Each finding with its line of the text
    Text,
    /// One line for each finding
    Brief,
    /// Every claim, for other programs
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
}

pub struct Listing<W> {
    out: W,
    format: Format,
    /// Whether claims that are not faults are listed too.
    all: bool,
    texts: usize,
    /// How many results SARIF has had.
    shown: usize,
    tally: Tally,
}

impl<W: Write> Listing<W> {
    pub fn begin(mut out: W, format: Format, all: bool) -> io::Result<Listing<W>> {
        match format {
            Format::Json => out.write_all(json::OPENING.as_bytes())?,
            Format::Sarif => out.write_all(sarif::opening().as_bytes())?,
            Format::Text | Format::Brief => {}
        }
        Ok(Listing {
            out,
            format,
            all,
            texts: 0,
            shown: 0,
            tally: Tally::default(),
        })
    }

    /// Against a baseline, `worse` tells for each finding whether it has become worse.
    pub fn add(&mut self, checked: &Checked, worse: Option<&[bool]>) -> io::Result<()> {
        self.texts += 1;
        self.tally.add(&checked.audit.findings);
        let findings: &[Finding] = &checked.audit.findings;
        let is_worse = |at: usize| worse.map(|worse| worse.get(at) == Some(&true));
        let is_fault =
            |at: usize| matches!(findings[at].verdict, Verdict::Differs | Verdict::Carried);
        let is_shown = |at: &usize| self.all || is_worse(*at).unwrap_or_else(|| is_fault(*at));
        let mut shown = (0..findings.len()).filter(is_shown).map(|at| &findings[at]);
        let out: &mut W = &mut self.out;
        match self.format {
            Format::Json => json::document(out, checked, self.texts == 1)?,
            Format::Sarif => {
                for (at, claim) in claims(checked)
                    .iter()
                    .enumerate()
                    .filter(|(at, _)| is_shown(at) || is_fault(*at))
                {
                    write!(
                        out,
                        "{}{}",
                        json::separator(self.shown == 0),
                        sarif::result(checked, claim, is_worse(at))
                    )?;
                    self.shown += 1;
                }
            }
            Format::Brief => {
                shown.try_for_each(|f| writeln!(out, "{}", text::brief(checked, f)))?
            }
            Format::Text if checked.audit.findings.is_empty() => {
                writeln!(
                    out,
                    "{}: no claims found\n",
                    escape::one_line(&checked.path)
                )?;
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
            Format::Sarif => self.out.write_all(sarif::CLOSING.as_bytes())?,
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
