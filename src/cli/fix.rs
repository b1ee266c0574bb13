//! `corrigenda fix`: shows or applies the repairs of copying slips.

use std::collections::HashSet;
use std::path::Path;
use std::{fs, io};

use super::inputs::{Inputs, checked, guarded, warn};
use super::{Error, Status, atomic, diff, fail, tell};
use crate::audit::{self, Cause, Edit, Finding, Repaired};
use crate::plural::counted;
use crate::source::{self, LoadError, Text};

#[derive(clap::Args)]
pub struct FixArguments {
    #[command(flatten)]
    inputs: Inputs,
    /// Change the files, and print no diff
    #[arg(long)]
    write: bool,
    /// Make only the repair of the fault or query with this id, as in the JSON; may be repeated
    #[arg(long, value_name = "ID")]
    only: Vec<String>,
}

pub(super) fn run(arguments: &FixArguments) -> Result<Status, Error> {
    if !arguments.only.is_empty() {
        return fix_only(arguments);
    }
    let mut status = Status::Clean;
    for text in distinct(&arguments.inputs) {
        match text.map(|text| fix(&text, arguments.write)) {
            Ok(Ok(())) => {}
            Ok(Err(error)) => status = fail(error),
            Err(unread) => status = fail(unread),
        }
    }
    Ok(status)
}

/// Each file once, by however many names it is reached: a second change would not apply.
pub(super) fn distinct(inputs: &Inputs) -> impl Iterator<Item = Result<Text, LoadError>> {
    let mut seen = HashSet::new();
    let mut is_new = move |text: &Text| seen.insert(text.file.as_deref().map(source::located));
    (inputs.texts()).filter(move |text| text.as_ref().map_or(true, &mut is_new))
}

fn fix(text: &Text, write: bool) -> Result<(), Error> {
    let Repaired {
        text: repaired,
        slips,
        left,
        notices,
    } = guarded(&text.path, || audit::repair(&text.contents))?;
    if !notices.is_empty() {
        warn(&text.path, &source::read(text.contents.clone()), &notices);
    }
    deliver(text, &repaired, write)?;
    let done = if write { "repaired" } else { "to repair" };
    tell(format_args!(
        "{}: {} {done}; {} left for the record",
        text.path,
        counted(slips, "copying slip"),
        counted(left, "fault")
    ));
    Ok(())
}

/// Nothing is written unless every repair that is asked for can be made.
fn fix_only(arguments: &FixArguments) -> Result<Status, Error> {
    let (mut found, mut repaired) = (HashSet::new(), Vec::new());
    for text in distinct(&arguments.inputs) {
        let text = text?;
        let checked = checked(&text.path, text.contents.clone())?;
        warn(&text.path, &checked.document, &checked.audit.notices);
        let disputed = audit::misruled(&checked.audit.findings, &checked.document);
        let mut edits: Vec<Edit> = Vec::new();
        for (at, finding) in checked.audit.findings.iter().enumerate() {
            if !arguments.only.contains(&finding.id) {
                continue;
            }
            let is_new = found.insert(finding.id.clone());
            let obstacle = obstacle(finding, &edits)
                .or(disputed.contains(&at).then_some("it has a misspelt ruling"))
                .or((!is_new).then_some("an earlier text has that id too; name one text"));
            if let Some(obstacle) = obstacle {
                let (id, path) = (&finding.id, &text.path);
                return Err(Error::Usage(format!(
                    "cannot repair {id} in {path}: {obstacle}"
                )));
            }
            edits.extend(finding.repair.iter().cloned());
        }
        repaired.extend((!edits.is_empty()).then(|| (audit::applied(&text.contents, edits), text)));
    }
    if let Some(id) = arguments.only.iter().find(|id| !found.contains(*id)) {
        let advice = "`check --format json` lists them";
        return Err(Error::Usage(format!("no claim has the id {id}; {advice}")));
    }
    for (repaired, text) in &repaired {
        deliver(text, repaired, arguments.write)?;
    }
    let done = if arguments.write { "made" } else { "to make" };
    tell(format_args!("{} {done}", counted(found.len(), "repair")));
    Ok(Status::Clean)
}

fn obstacle(finding: &Finding, earlier: &[Edit]) -> Option<&'static str> {
    let meets = |a: &Edit, b: &Edit| a.span == b.span || a.span.overlaps(b.span);
    if finding.ruling.is_some() {
        Some("a ruling says that it stands as it is")
    } else if finding.cause == Some(Cause::Author) {
        Some("it is the author's error, and belongs to the record")
    } else if finding.repair.is_empty() {
        Some("it has no repair")
    } else {
        let collides = |edit: &Edit| earlier.iter().any(|other| meets(edit, other));
        (finding.repair.iter().any(collides)).then_some("another repair changes the same place")
    }
}

fn deliver(text: &Text, repaired: &str, write: bool) -> Result<(), Error> {
    match write {
        _ if repaired == text.contents && !(write && text.file.is_none()) => Ok(()),
        true => save(text, repaired),
        false => diff::show(text, repaired),
    }
}

/// Replaces the file of a text, unless something in it would be lost.
pub(super) fn save(text: &Text, changed: &str) -> Result<(), Error> {
    let refusal = |reason: &str| Error::writing(Path::new(&text.path))(io::Error::other(reason));
    let file = (text.file.as_ref())
        .ok_or_else(|| refusal("standard input is no file; leave out --write to see the diff"))?;
    if fs::read(file).ok() != text.saved.encode(&text.contents) {
        return Err(refusal(
            "it has changed meanwhile, or has bytes that could not be read and would be lost",
        ));
    }
    let bytes = text.saved.encode(changed);
    atomic::replace(
        file,
        &bytes.ok_or_else(|| refusal("its encoding lacks a character of a repair"))?,
    )
}
