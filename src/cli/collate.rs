//! `corrigenda collate`: compares the formulas of two witnesses.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::inputs::{checked, guarded, one_text, warn};
use super::{Error, Status, print};
use crate::collate::collate;
use crate::report::{Checked, collation, visible};
use crate::source::{self, Document, Span};

#[derive(clap::Args)]
pub struct CollateArguments {
    /// The first witness: a file, or some of its lines, as book.md:1-330
    a: PathBuf,
    /// The second witness
    b: PathBuf,
    /// How to list the differences
    #[arg(long, value_enum, default_value_t = CollationFormat::Text)]
    format: CollationFormat,
    /// Read the files in this encoding, such as windows-1252 or utf-16le, and do not guess
    #[arg(long, value_name = "NAME", value_parser = source::encoding_named)]
    encoding: Option<&'static Encoding>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum CollationFormat {
    Text,
    Json,
}

pub(super) fn run(arguments: &CollateArguments) -> Result<Status, Error> {
    let paths = [&arguments.a, &arguments.b];
    if paths.iter().all(|path| lines_of(path).0 == Path::new("-")) {
        return Err(Error::Usage(
            "only one witness can be standard input".into(),
        ));
    }
    let read = |side: usize| witness(paths[side], arguments.encoding);
    let (a, b) = rayon::join(|| read(0), || read(1));
    let witnesses = [a?, b?];
    for it in &witnesses {
        warn(&it.path, &it.document, &it.audit.notices);
    }
    let sides = witnesses.each_ref().map(|it| (&it.document, &it.audit));
    let found = guarded("the collation", || collate(sides))?;
    print(&visible(&match arguments.format {
        CollationFormat::Text => collation::text(&witnesses, &found),
        CollationFormat::Json => collation::json(&witnesses, &found),
    }))?;
    Ok(if found.differs() {
        Status::Differs
    } else {
        Status::Clean
    })
}

/// Some lines of a file are checked alone, and keep their numbers.
fn witness(argument: &Path, encoding: Option<&'static Encoding>) -> Result<Checked, Error> {
    let (path, lines) = lines_of(argument);
    let mut text = one_text(path, encoding)?;
    if let Some(lines) = lines {
        let whole = Document::new(text.contents, String::new(), Vec::new());
        let (first, count) = (*lines.start(), whole.line(whole.text.trim_end().len()));
        if lines.is_empty() || !(1..=count).contains(&first) {
            let (argument, path) = (argument.display(), &text.path);
            let reason = format!("{argument} names no lines: {path} has lines 1-{count}");
            return Err(Error::Usage(reason));
        }
        let kept = Span::to(whole.line_span(first), whole.line_span(*lines.end()));
        text.contents = "\n".repeat(first - 1) + kept.of(&whole.text);
    }
    checked(&text.path, text.contents)
}

/// Parts `book.md:1-330`, `book.md:331-` or `book.md:7`, unless a file has that very name.
fn lines_of(argument: &Path) -> (&Path, Option<RangeInclusive<usize>>) {
    let parted = || {
        let (path, lines) = argument.to_str()?.rsplit_once(':')?;
        let (first, last) = lines.split_once('-').unwrap_or((lines, lines));
        let last = match last {
            "" => usize::MAX,
            last => last.parse().ok()?,
        };
        Some((Path::new(path), Some(first.parse().ok()?..=last)))
    };
    (parted().filter(|_| !argument.exists())).unwrap_or((argument, None))
}
