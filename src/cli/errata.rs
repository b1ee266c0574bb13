//! `corrigenda errata`: the list of faults alone, fit to publish.

use super::inputs::Inputs;
use super::{Error, Status, fail, print};
use crate::report::errata::{self, ErrataFormat, ErrataScope};

#[derive(clap::Args)]
pub struct ErrataArguments {
    #[command(flatten)]
    inputs: Inputs,
    /// How to write the list
    #[arg(long, value_enum, default_value_t = ErrataFormat::Markdown)]
    format: ErrataFormat,
    #[command(flatten)]
    scope: ErrataScope,
}

pub(super) fn run(arguments: &ErrataArguments) -> Result<Status, Error> {
    let (mut status, mut lists) = (Status::Clean, Vec::new());
    for text in arguments.inputs.checked() {
        match text {
            Ok(text) => lists.push(errata::of(&text, arguments.scope)),
            Err(error) => status = fail(error),
        }
    }
    if !lists.is_empty() {
        print(&errata::written(&lists, arguments.format))?;
    }
    Ok(status)
}
