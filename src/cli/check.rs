//! `corrigenda check`: lists findings.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use super::baseline::BaselineFile;
use super::inputs::Inputs;
use super::{Error, Status, fail, tell};
use crate::audit::Finding;
use crate::report::{self, Checked, Format, Listing};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// How to list the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// List every claim, not only those that differ or are carried
    #[arg(long)]
    all: bool,
    /// Fail only for a fault that is not in this baseline, or a claim that agreed there and no longer does
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record the present verdicts as a baseline
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    write_baseline: Option<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Error> {
    let mut run: Run = Run {
        arguments,
        status: Status::Clean,
        old: arguments
            .baseline
            .as_deref()
            .map(BaselineFile::open)
            .transpose()?,
        new: arguments
            .write_baseline
            .as_deref()
            .map(BaselineFile::create)
            .transpose()?,
    };
    // Only the text format has colour to strip, which costs a pass over the output.
    let out: Box<dyn Write> = match arguments.format {
        Format::Text => Box::new(anstream::stdout().lock()),
        Format::Brief | Format::Json | Format::Sarif => Box::new(io::stdout().lock()),
    };
    match (run.list(BufWriter::new(out)), &run.new) {
        (Ok(()), Some(_)) if run.status == Status::Failed => {
            Ok(fail("a text could not be read, so no baseline was written"))
        }
        (Ok(()), Some(new)) => new.save().map(|()| Status::Clean),
        (Ok(()), None) => Ok(run.status),
        // A reader such as `head` may leave early; the status is that of the texts read so far.
        (Err(error), None) if error.kind() == io::ErrorKind::BrokenPipe => Ok(run.status),
        (Err(error), _) => Err(Error::Output(error)),
    }
}

struct Run<'a> {
    arguments: &'a Arguments,
    status: Status,
    /// The baseline to compare with, and the one to write.
    old: Option<BaselineFile>,
    new: Option<BaselineFile>,
}

impl Run<'_> {
    fn list(&mut self, out: impl Write) -> io::Result<()> {
        let mut listing: Listing<_> =
            Listing::begin(out, self.arguments.format, self.arguments.all)?;
        for text in self.arguments.inputs.checked() {
            match text {
                Ok(text) => listing.add(&text, self.weigh(&text).as_deref())?,
                Err(error) => self.status = fail(error),
            }
        }
        self.old.iter().for_each(BaselineFile::mention_lost_texts);
        listing.finish()
    }

    /// Notes what the text does to the status. Against a baseline, gives what has become worse.
    fn weigh(&mut self, text: &Checked) -> Option<Vec<bool>> {
        let findings: &[Finding] = &text.audit.findings;
        // The text format says so in its listing, where the others have nothing to show.
        if findings.is_empty() && self.arguments.format != Format::Text {
            tell(format_args!("warning: {}: no claims found", text.path));
        }
        self.new.iter_mut().for_each(|new| new.record(text));
        let worse: Option<Vec<bool>> = self.old.as_ref().map(|old| old.compare(text));
        if worse.as_ref().map_or_else(
            || findings.iter().any(Finding::fails),
            |worse| worse.contains(&true),
        ) {
            self.status = Status::Differs.max(self.status);
        }
        let listed = findings.iter().zip(worse.iter().flatten());
        for (finding, _) in listed.filter(|pair| *pair.1 && self.arguments.format != Format::Brief)
        {
            tell(format_args!(
                "worse than the baseline: {}",
                report::brief(text, finding)
            ));
        }
        worse
    }
}
