//! The arguments that name the texts, and the reading of them.

use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use globset::{Glob, GlobMatcher};
use rayon::prelude::*;

use super::progress::Meter;
use super::{Error, output, tell};
use crate::audit::{self, Notice};
use crate::contain::{contain, drill};
use crate::report::Checked;
use crate::source::{self, Document, LoadError, Selection, Text};

#[derive(clap::Args)]
pub struct Inputs {
    /// Files, folders (searched for .md, .markdown, .mmd and .txt), or - for standard input
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Read the files in this encoding, such as windows-1252 or utf-16le, and do not guess
    #[arg(long, value_name = "NAME", value_parser = source::encoding_named)]
    encoding: Option<&'static Encoding>,
    /// Leave out the files and folders that match, such as 'drafts/**' or '*.txt'; may be repeated
    #[arg(long, value_name = "GLOB", value_parser = glob)]
    exclude: Vec<GlobMatcher>,
}

/// Texts are audited side by side in batches of about this many bytes for each core.
const BATCH_BYTES: usize = 1 << 20;

impl Inputs {
    /// Reads the texts one at a time.
    pub fn texts(&self) -> impl Iterator<Item = Result<Text, LoadError>> {
        self.load()
            .inspect(|text| text.iter().for_each(warn_of_encoding))
    }

    /// The texts with their findings, in the order of their paths whichever is finished first.
    pub fn checked(&self) -> impl Iterator<Item = Result<Checked, Error>> {
        let mut texts = self.load();
        let bar = Meter::of(texts.len());
        let batches = std::iter::from_fn(move || {
            let mut batch: Vec<Result<Text, LoadError>> = Vec::new();
            let mut bytes = 0;
            while bytes < BATCH_BYTES * rayon::current_num_threads()
                && let Some(text) = texts.next()
            {
                text.iter().for_each(warn_of_encoding);
                bytes += text.as_ref().map_or(0, |text| text.contents.len());
                batch.push(text);
            }
            bar.show();
            let checked = batch
                .into_par_iter()
                .with_max_len(1)
                .map(|text| {
                    text.map_err(Error::from)
                        .and_then(|it| checked(&it.path, it.contents))
                })
                .inspect(|_| bar.advance());
            let checked: Vec<_> = checked.collect();
            bar.hide();
            (!checked.is_empty()).then_some(checked)
        });
        batches.flatten().inspect(|text| {
            if let Ok(text) = text {
                warn(&text.path, &text.document, &text.audit.notices);
            }
        })
    }

    fn load(&self) -> impl ExactSizeIterator<Item = Result<Text, LoadError>> {
        source::load(Selection {
            paths: &self.paths,
            exclude: &self.exclude,
            encoding: self.encoding,
            is_output: output::is_report,
            note: |note| tell(format_args!("note: {note}")),
        })
    }
}

/// Does work on one text, so that a panic costs only that text.
pub(super) fn guarded<T>(path: &str, work: impl FnOnce() -> T) -> Result<T, Error> {
    let drilled = || {
        drill(path);
        work()
    };
    contain(drilled).map_err(|message| Error::Bug(path.to_owned(), message))
}

pub(super) fn checked(path: &str, contents: String) -> Result<Checked, Error> {
    guarded(path, || {
        let document = source::read(contents);
        Checked {
            path: path.to_owned(),
            audit: audit::audit(&document),
            document,
        }
    })
}

/// A file, or `-`, and no folder.
pub(super) fn one_text(path: &Path, encoding: Option<&'static Encoding>) -> Result<Text, Error> {
    Ok(source::read_file(path, encoding).inspect(warn_of_encoding)?)
}

fn warn_of_encoding(text: &Text) {
    if let Some(warning) = &text.warning {
        tell(format_args!("warning: {}: {warning}", text.path));
    }
}

pub(super) fn warn(path: &str, document: &Document, notices: &[Notice]) {
    for notice in notices {
        let line = document.line(notice.span.start);
        tell(format_args!("warning: {path}:{line}: {}", notice.message));
    }
}

fn glob(pattern: &str) -> Result<GlobMatcher, globset::Error> {
    Ok(Glob::new(pattern.trim_start_matches("./").trim_end_matches('/'))?.compile_matcher())
}
