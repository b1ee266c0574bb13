//! The output of `check`, to which texts are added one at a time.

use std::io::{self, Write};

use super::claim::claims;
use super::{Checked, Loss, Tally, escape, json, sarif, text};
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
    /// How many documents the JSON has had, or how many results the SARIF.
    items: usize,
    tally: Tally,
    /// Why the job was not done whole.
    failures: Vec<String>,
}

impl<W: Write> Listing<W> {
    pub fn new(out: W, format: Format, all: bool) -> Listing<W> {
        Listing {
            out,
            format,
            all,
            texts: 0,
            items: 0,
            tally: Tally::default(),
            failures: Vec::new(),
        }
    }

    /// Against a baseline, `worse` tells for each finding whether it has become worse.
    pub fn add(&mut self, checked: &Checked, worse: Option<&[bool]>) -> io::Result<()> {
        self.texts += 1;
        self.tally.add(&checked.audit.findings);
        let findings: &[Finding] = &checked.audit.findings;
        let is_worse = |at: usize| worse.map(|worse| worse.get(at) == Some(&true));
        let is_fault =
            |at: usize| matches!(findings[at].verdict, Verdict::Differs | Verdict::Carried);
        let all = self.all;
        let is_shown = |at: &usize| all || is_worse(*at).unwrap_or_else(|| is_fault(*at));
        let mut shown = (0..findings.len()).filter(is_shown).map(|at| &findings[at]);
        let out = &mut self.out;
        match self.format {
            Format::Json => self.item(&json::document(checked)?)?,
            Format::Sarif => {
                let (claims, uri) = (claims(checked), sarif::uri(&checked.path));
                for at in (0..claims.len()).filter(is_shown) {
                    let result = sarif::result(checked, &uri, &claims[at], is_worse(at));
                    self.item(&result.to_string())?;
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
        self.out.flush()
    }

    /// Only SARIF has a place for what is no longer in a text.
    pub fn add_loss(&mut self, loss: &Loss) -> io::Result<()> {
        match self.format {
            Format::Sarif => self.item(&sarif::loss(loss).to_string()),
            _ => Ok(()),
        }
    }

    pub fn add_failure(&mut self, message: String) {
        self.failures.push(message);
    }

    /// Ends a run that could not start, of which only SARIF has anything to say.
    pub fn abandon(self) -> io::Result<()> {
        match self.format {
            Format::Sarif => self.finish(),
            _ => Ok(()),
        }
    }

    /// Writes a member of the one long array of JSON or SARIF.
    fn item(&mut self, item: &str) -> io::Result<()> {
        let lead = match self.format {
            _ if self.items > 0 => ",".to_owned(),
            Format::Sarif => sarif::opening() + sarif::RESULTS,
            _ => json::OPENING.to_owned(),
        };
        self.items += 1;
        write!(self.out, "{lead}\n{}", escape::visible(item))
    }

    pub fn finish(mut self) -> io::Result<()> {
        match self.format {
            Format::Json if self.items == 0 => {
                write!(self.out, "{}{}", json::OPENING, json::CLOSING)?
            }
            Format::Json => self.out.write_all(json::CLOSING.as_bytes())?,
            Format::Sarif => {
                let closing = sarif::closing(self.items, &self.failures);
                self.out.write_all(escape::visible(&closing).as_bytes())?;
            }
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
