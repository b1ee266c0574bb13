//! The arguments that name the texts, and the reading of them.

use std::path::PathBuf;

use encoding_rs::Encoding;
use globset::{Glob, GlobMatcher};

use super::tell;
use crate::audit::{self, Audit};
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
    #[arg(long, value_name = "GLOB", value_parser = |glob: &str| Glob::new(glob.trim_start_matches("./").trim_end_matches('/')).map(|glob| glob.compile_matcher()))]
    exclude: Vec<GlobMatcher>,
}

impl Inputs {
    /// Reads the texts one at a time, so that only one is held in memory.
    pub fn texts(&self) -> impl Iterator<Item = Result<Text, LoadError>> {
        source::load(Selection {
            paths: &self.paths,
            exclude: &self.exclude,
            encoding: self.encoding,
        })
        .inspect(|text| {
            if let Ok(Text {
                path,
                warning: Some(warning),
                ..
            }) = text
            {
                tell(format_args!("warning: {path}: {warning}"));
            }
        })
    }

    pub fn checked(&self) -> impl Iterator<Item = Result<Checked, LoadError>> {
        self.texts().map(|text| {
            let Text { path, contents, .. } = text?;
            let document: Document = source::read(contents);
            let audit: Audit = audit::audit(&document);
            for notice in &audit.notices {
                tell(format_args!(
                    "warning: {path}:{}: {}",
                    document.line(notice.span.start),
                    notice.message
                ));
            }
            Ok(Checked {
                path,
                document,
                audit,
            })
        })
    }
}
