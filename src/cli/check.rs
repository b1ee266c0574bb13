//! `corrigenda check`: lists findings.

use std::io::{self, BufWriter, Write};

use super::inputs::Inputs;
use super::{Error, Status, fail, tell};
use crate::report::{Format, Listing, Tally};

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
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Error> {
    let mut status: Status = Status::Clean;
    // Only the text format has colour to strip, which costs a pass over the output.
    let out: Box<dyn Write> = match arguments.format {
        Format::Text => Box::new(anstream::stdout().lock()),
        Format::Brief | Format::Json => Box::new(io::stdout().lock()),
    };
    match list(arguments, BufWriter::new(out), &mut status) {
        // A reader such as `head` may leave early; the status is that of the texts read so far.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::Output(error)),
        _ => Ok(status),
    }
}

fn list(arguments: &Arguments, out: impl Write, status: &mut Status) -> io::Result<()> {
    let mut listing: Listing<_> = Listing::begin(out, arguments.format, arguments.all)?;
    for text in arguments.inputs.checked() {
        match text {
            Ok(text) => {
                if Tally::of(&text.audit.findings).differs > 0 {
                    *status = Status::Differs.max(*status);
                }
                // The text format says so in its listing, where the others have nothing to show.
                if text.audit.findings.is_empty() && arguments.format != Format::Text {
                    tell(format_args!("warning: {}: no claims found", text.path));
                }
                listing.add(&text)?;
            }
            Err(error) => *status = fail(error),
        }
    }
    listing.finish()
}
