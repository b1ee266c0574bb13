//! `corrigenda check`: lists findings.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use super::baseline::BaselineFile;
use super::inputs::{Inputs, guarded};
use super::{Error, Status, fail, tell};
use crate::audit::Finding;
use crate::report::{self, Checked, Format, Listing, Loss, Shown};

#[derive(clap::Args)]
pub struct CheckArguments {
    #[command(flatten)]
    inputs: Inputs,
    /// How to list the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// List every claim and every given, not only what differs or is carried
    #[arg(long)]
    all: bool,
    /// List the queries too: suspects with too little evidence, which fail nothing
    #[arg(long)]
    queries: bool,
    /// Fail only for a fault that is not in this baseline, or a claim that agreed there and no longer does
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Against a baseline, fail also if a text, or a claim that agreed, has vanished
    #[arg(long, requires = "baseline", conflicts_with = "write_baseline")]
    strict: bool,
    /// Record the present verdicts as a baseline
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    write_baseline: Option<PathBuf>,
}

pub(super) fn run(arguments: &CheckArguments) -> Result<Status, Error> {
    // Only the text format has colour to strip, which costs a pass over the output.
    let out: Box<dyn Write> = match arguments.format {
        Format::Text => Box::new(anstream::stdout().lock()),
        Format::Brief | Format::Json | Format::Sarif => Box::new(io::stdout().lock()),
    };
    let shown = match (arguments.all, arguments.queries) {
        (true, _) => Shown::All,
        (false, true) => Shown::Queries,
        (false, false) => Shown::Faults,
    };
    let mut run = CheckRun {
        arguments,
        status: Status::Clean,
        listing: Listing::new(BufWriter::new(out), arguments.format, shown),
    };
    let outcome = match run.check() {
        Ok(()) => run.listing.finish(),
        Err(Error::Output(error)) => Err(error),
        Err(error) => {
            run.fail(error);
            run.listing.abandon()
        }
    };
    // A reader such as `head` may leave early; the status is that of the texts read so far.
    let may_leave = arguments.write_baseline.is_none();
    match outcome {
        Err(error) if !may_leave || error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Output(error))
        }
        _ => Ok(run.status),
    }
}

struct CheckRun<'a, W> {
    arguments: &'a CheckArguments,
    status: Status,
    listing: Listing<W>,
}

impl<W: Write> CheckRun<'_, W> {
    fn check(&mut self) -> Result<(), Error> {
        let CheckArguments {
            inputs,
            baseline,
            write_baseline,
            strict,
            ..
        } = self.arguments;
        let old = baseline.as_deref().map(BaselineFile::open).transpose()?;
        let mut new = write_baseline
            .as_deref()
            .map(BaselineFile::create)
            .transpose()?;
        for text in inputs.checked() {
            let listed = text.and_then(|text| {
                new.iter_mut().for_each(|new| new.record(&text));
                guarded(&text.path, || self.list(&text, old.as_ref()))
            });
            match listed {
                Ok(written) => written.map_err(Error::Output)?,
                Err(error) => self.fail(error),
            }
        }
        let lost = old.map(|old| old.lost_texts(*strict)).unwrap_or_default();
        self.lose(&lost).map_err(Error::Output)?;
        match new {
            Some(_) if self.status == Status::Failed => {
                self.fail("a text could not be read, so no baseline was written");
            }
            Some(new) => match new.save() {
                Ok(()) => self.status = Status::Clean,
                Err(error) => self.fail(error),
            },
            None => {}
        }
        Ok(())
    }

    /// Lists a text, and notes what it does to the status.
    fn list(&mut self, text: &Checked, old: Option<&BaselineFile>) -> io::Result<()> {
        let CheckArguments { format, strict, .. } = *self.arguments;
        let findings = &text.audit.findings;
        // The text format says so in its listing, where the others have nothing to show.
        if findings.is_empty() && format != Format::Text {
            tell(format_args!("warning: {}: no claims found", text.path));
        }
        let (worse, lost) = old.map(|old| old.compare(text, strict)).unzip();
        if worse.as_ref().map_or_else(
            || findings.iter().any(Finding::fails),
            |worse| worse.contains(&true),
        ) {
            self.status = Status::Differs.max(self.status);
        }
        let listed = findings.iter().zip(worse.iter().flatten());
        for (finding, _) in listed.filter(|pair| *pair.1 && format != Format::Brief) {
            tell(format_args!(
                "worse than the baseline: {}",
                report::brief(text, finding)
            ));
        }
        self.listing.add(text, worse.as_deref())?;
        self.lose(&lost.unwrap_or_default())
    }

    fn lose(&mut self, lost: &[Loss]) -> io::Result<()> {
        for loss in lost {
            self.status = Status::Differs.max(self.status);
            tell(format_args!(
                "worse than the baseline: {}: {}",
                loss.path, loss.message
            ));
            self.listing.add_loss(loss)?;
        }
        Ok(())
    }

    fn fail(&mut self, error: impl Display) {
        self.listing.add_failure(error.to_string());
        self.status = fail(error);
    }
}
