//! The output of `check`, to which texts are added one at a time.

use std::io::{self, Write};

use super::claim::claims;
use super::text::Listed;
use super::{Checked, Loss, Tally, correction, escape, json, sarif};
use crate::audit::Verdict;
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

/// What is listed besides the faults, or besides what is worse than a baseline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    Faults,
    Queries,
    All,
}

pub struct Listing<W> {
    out: W,
    format: Format,
    shown: Shown,
    texts: usize,
    /// How many documents the JSON has had, or how many results the SARIF.
    items: usize,
    tally: Tally,
    /// Why the job was not done whole.
    failures: Vec<String>,
}

impl<W: Write> Listing<W> {
    pub fn new(out: W, format: Format, shown: Shown) -> Listing<W> {
        Listing {
            out,
            format,
            shown,
            texts: 0,
            items: 0,
            tally: Tally::default(),
            failures: Vec::new(),
        }
    }

    /// Against a baseline, `worse` tells for each finding whether it has become worse.
    pub fn add(&mut self, checked: &Checked, worse: Option<&[bool]>) -> io::Result<()> {
        self.texts += 1;
        let (findings, givens) = (&checked.audit.findings, &checked.audit.givens);
        self.tally.add(findings, givens);
        let is_worse = |at: usize| worse.map(|worse| worse.get(at) == Some(&true));
        let is_fault =
            |at: usize| matches!(findings[at].verdict, Verdict::Differs | Verdict::Carried);
        let shown = self.shown;
        let is_shown = |at: &usize| match shown {
            Shown::All => true,
            Shown::Queries if findings[*at].query => true,
            _ => is_worse(*at).unwrap_or_else(|| is_fault(*at)),
        };
        let items = || {
            let claims = (0..findings.len())
                .filter(is_shown)
                .map(|at| Listed::Claim(&findings[at]));
            let givens = givens.iter().filter(|_| shown == Shown::All);
            let mut items = Vec::from_iter(claims.chain(givens.map(Listed::Given)));
            items.sort_by_key(|item| item.span().start);
            items.into_iter()
        };
        let out = &mut self.out;
        match self.format {
            Format::Json => self.item(&json::document(checked)?)?,
            Format::Sarif => {
                let (claims, uri) = (claims(checked), sarif::uri(&checked.path));
                for at in (0..claims.len()).filter(is_shown) {
                    let title = correction::title(&checked.document, &findings[at]);
                    let result = sarif::result(checked, &uri, &claims[at], title, is_worse(at));
                    self.item(&result.to_string())?;
                }
            }
            Format::Brief => items().try_for_each(|it| writeln!(out, "{}", it.brief(checked)))?,
            Format::Text if findings.is_empty() && items().len() == 0 => {
                writeln!(
                    out,
                    "{}: no claims found\n",
                    escape::one_line(&checked.path)
                )?;
            }
            Format::Text => {
                items().try_for_each(|it| writeln!(out, "{}\n", it.annotated(checked)))?;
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

    /// Counts every equation, so that silence does not look like soundness.
    fn summary(&mut self) -> io::Result<()> {
        let (out, tally) = (&mut self.out, self.tally);
        let (claims, texts) = (counted(tally.claims, "claim"), counted(self.texts, "text"));
        writeln!(out, "{claims} in {texts}: {tally}")?;
        if tally.givens > 0 {
            let (givens, rest) = (
                counted(tally.givens, "given"),
                tally.givens - tally.borne_out,
            );
            writeln!(
                out,
                "{givens}: {} borne out by later work, {rest} not",
                tally.borne_out
            )?;
        }
        let advice = match self.shown {
            Shown::Faults if tally.queries > 0 => "; see --queries and --all",
            Shown::Faults | Shown::Queries if tally.to_compare > tally.differs => "; see --all",
            _ => "",
        };
        if tally.to_compare > 0 {
            let (left, all) = (tally.to_compare, counted(tally.equations, "equation"));
            writeln!(
                out,
                "{left} of {all} must still be compared with the page{advice}"
            )?;
        }
        Ok(())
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
            Format::Text if self.texts > 0 => self.summary()?,
            Format::Text | Format::Brief => {}
        }
        self.out.flush()
    }
}
