//! `corrigenda fix`: shows or applies the repairs of copying slips.

use std::collections::HashSet;
use std::path::Path;
use std::{fs, io};

use super::inputs::{Inputs, guarded, warn};
use super::{Error, Status, atomic, diff, fail, tell};
use crate::audit::{self, Repaired};
use crate::plural::counted;
use crate::source::{self, Text};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    inputs: Inputs,
    /// Change the files, and print no diff
    #[arg(long)]
    write: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Error> {
    let mut status: Status = Status::Clean;
    // A second diff of one file, reached by another name, would not apply.
    let mut seen = HashSet::new();
    let mut is_new = |text: &Text| seen.insert(text.file.as_deref().map(source::located));
    let texts = arguments.inputs.texts();
    for text in texts.filter(|text| text.as_ref().map_or(true, &mut is_new)) {
        match text.map(|text| fix(&text, arguments.write)) {
            Ok(Ok(())) => {}
            Ok(Err(error)) => status = fail(error),
            Err(unread) => status = fail(unread),
        }
    }
    Ok(status)
}

fn fix(text: &Text, write: bool) -> Result<(), Error> {
    if write && text.file.is_none() {
        return Err(refusal(
            Path::new(&text.path),
            "standard input is no file; leave out --write to see the diff",
        ));
    }
    let Repaired {
        text: repaired,
        slips,
        left,
        notices,
    } = guarded(&text.path, || audit::repair(&text.contents))?;
    if !notices.is_empty() {
        warn(&text.path, &source::read(text.contents.clone()), &notices);
    }
    match &text.file {
        _ if slips == 0 => {}
        Some(file) if write => save(text, file, &repaired)?,
        _ => diff::show(text, &repaired)?,
    }
    let done: &str = if write { "repaired" } else { "to repair" };
    tell(format_args!(
        "{}: {} {done}; {} left for the record",
        text.path,
        counted(slips, "copying slip"),
        counted(left, "fault")
    ));
    Ok(())
}

fn save(text: &Text, file: &Path, repaired: &str) -> Result<(), Error> {
    if fs::read(file).ok() != text.saved.encode(&text.contents) {
        return Err(refusal(
            file,
            "it has changed meanwhile, or has bytes that could not be read and would be lost",
        ));
    }
    let bytes: Option<Vec<u8>> = text.saved.encode(repaired);
    atomic::replace(
        file,
        &bytes.ok_or_else(|| refusal(file, "its encoding lacks a character of a repair"))?,
    )
}

fn refusal(path: &Path, reason: &str) -> Error {
    Error::writing(path)(io::Error::other(reason))
}
