//! From the paths of a command line to texts.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;
use globset::GlobMatcher;
use walkdir::{DirEntry, WalkDir};

use super::encoding::{Decoded, Saved, decode};
use crate::plural::counted;

const EXTENSIONS: [&str; 4] = ["md", "markdown", "mmd", "txt"];

/// Formats that a walk passes over with a note, since they can be converted.
const OTHER_FORMATS: [&str; 5] = ["tex", "html", "xml", "docx", "pdf"];

/// Several times the longest book.
const MAX_MEBIBYTES: u64 = 8;
/// Each takes some kilobytes of memory.
const MAX_FORMULAS: usize = 150_000;
const MAX_LINES: usize = 500_000;

/// Which files to read, and how.
#[derive(Clone, Copy)]
pub struct Selection<'a> {
    pub paths: &'a [PathBuf],
    pub exclude: &'a [GlobMatcher],
    pub encoding: Option<&'static Encoding>,
    /// Tells the program's own output, which a walk passes over.
    pub is_output: fn(&Path) -> bool,
    /// Is told, once, of the files in other formats that the walks passed over.
    pub note: fn(&str),
}

/// The contents of one file.
#[derive(Debug)]
pub struct Text {
    /// As it is shown to the reader.
    pub path: String,
    /// Absent for standard input.
    pub file: Option<PathBuf>,
    pub contents: String,
    pub saved: Saved,
    pub warning: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error("cannot read {path}: {source}")]
    Io { path: String, source: io::Error },
    #[error("cannot read {0}: it is not a text file")]
    NotText(String),
    #[error(
        "cannot read {0}: it is a PDF; first transcribe it to markdown, with an OCR program that writes formulas in LaTeX"
    )]
    Pdf(String),
    #[error(
        "cannot read {0}: it is not a text file; convert a Word file with `pandoc {0} -o book.md`"
    )]
    Archive(String),
    #[error("cannot read {0}: it is larger than {MAX_MEBIBYTES} MiB")]
    TooLarge(String),
    #[error(
        "cannot read {0}: it has more than {MAX_FORMULAS} formulas or {MAX_LINES} lines; divide it into several files"
    )]
    TooDense(String),
    #[error("no .md, .markdown, .mmd or .txt file in {0}")]
    EmptyFolder(String),
    #[error("no text is left after --exclude")]
    AllExcluded,
}

/// The texts, each read only when it is asked for. A folder is walked in sorted order,
/// a file is taken whatever its extension, and `-` is standard input.
pub fn load(selection: Selection<'_>) -> impl ExactSizeIterator<Item = Result<Text, LoadError>> {
    let mut passed = [0; OTHER_FORMATS.len()];
    let mut files: Vec<Result<PathBuf, LoadError>> = selection
        .paths
        .iter()
        .flat_map(|path| files_at(path, selection, &mut passed))
        .collect();
    let counts = passed
        .iter()
        .zip(OTHER_FORMATS)
        .filter(|(count, _)| **count > 0);
    let counts: Vec<String> = counts
        .map(|(count, format)| counted(*count, &format!(".{format} file")))
        .collect();
    if !counts.is_empty() {
        (selection.note)(&format!(
            "passed over {}; convert such files to markdown first, as with pandoc",
            counts.join(", ")
        ));
    }
    if files.is_empty() {
        files.push(Err(LoadError::AllExcluded));
    }
    files
        .into_iter()
        .map(move |file| read_file(&file?, selection.encoding))
}

/// Where a file truly is, without links, `.` or `..`. The path is relative if the file lies under
/// the working folder, and absolute if not.
pub fn located(file: &Path) -> PathBuf {
    let whole = file.canonicalize().unwrap_or_else(|_| file.to_path_buf());
    let here = Path::new(".").canonicalize().unwrap_or_default();
    whole.strip_prefix(here).unwrap_or(&whole).to_path_buf()
}

/// Whether a pattern matches the path, or what is left of it without its first folders.
fn is_excluded(path: &Path, exclude: &[GlobMatcher]) -> bool {
    let tails = || {
        (0..path.components().count())
            .map(|skipped| path.components().skip(skipped).collect::<PathBuf>())
    };
    exclude
        .iter()
        .any(|glob| tails().any(|tail| glob.is_match(tail)))
}

/// `passed` counts the files in each of the `OTHER_FORMATS`.
fn files_at(
    path: &Path,
    selection: Selection<'_>,
    passed: &mut [usize],
) -> Vec<Result<PathBuf, LoadError>> {
    let exclude = selection.exclude;
    if is_standard_input(path) || !path.is_dir() {
        return Vec::from_iter((!is_excluded(path, exclude)).then(|| Ok(path.to_path_buf())));
    }
    let mut files: Vec<Result<PathBuf, LoadError>> = WalkDir::new(path)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(|entry| entry.depth() == 0 || !is_excluded(entry.path(), exclude))
        .filter_map(|entry| match entry {
            Ok(entry) if (selection.is_output)(entry.path()) => None,
            Ok(entry)
                if entry.path().is_file()
                    && let Some(at) = extension_among(&entry, &OTHER_FORMATS) =>
            {
                passed[at] += 1;
                None
            }
            Ok(entry) => is_text(&entry).then(|| Ok(entry.into_path())),
            Err(error) => Some(Err(LoadError::Io {
                path: shown(error.path().unwrap_or(path)),
                source: error
                    .into_io_error()
                    .unwrap_or_else(|| io::Error::other("its links form a loop")),
            })),
        })
        .collect();
    if files.is_empty() && exclude.is_empty() {
        files.push(Err(LoadError::EmptyFolder(shown(path))));
    }
    files
}

/// A broken link counts, so that it is reported. A pipe does not, since opening it could block.
fn is_text(entry: &DirEntry) -> bool {
    let path = entry.path();
    extension_among(entry, &EXTENSIONS).is_some() && (path.is_file() || !path.exists())
}

fn extension_among(entry: &DirEntry, extensions: &[&str]) -> Option<usize> {
    let own = entry.path().extension()?;
    extensions
        .iter()
        .position(|it| own.eq_ignore_ascii_case(it))
}

/// Why a text is too large to be checked, if it is.
pub fn oversized(path: &str, bytes: &[u8]) -> Option<LoadError> {
    if bytes.len() as u64 > MAX_MEBIBYTES << 20 {
        return Some(LoadError::TooLarge(path.into()));
    }
    is_dense(bytes).then(|| LoadError::TooDense(path.into()))
}

/// Formulas are counted roughly, by the signs of equality or by the delimiters.
fn is_dense(bytes: &[u8]) -> bool {
    let runs = |sign: u8| {
        bytes
            .windows(2)
            .filter(|pair| pair[0] == sign && pair[1] != sign)
            .count()
    };
    runs(b'=').max(runs(b'$') / 2) > MAX_FORMULAS || runs(b'\n').max(runs(b'\r')) > MAX_LINES
}

pub fn read_file(file: &Path, encoding: Option<&'static Encoding>) -> Result<Text, LoadError> {
    let limit = MAX_MEBIBYTES << 20;
    let mut bytes: Vec<u8> = Vec::new();
    let (path, outcome) = if is_standard_input(file) {
        let outcome = io::stdin().take(limit + 1).read_to_end(&mut bytes);
        ("<stdin>".to_owned(), outcome)
    } else {
        let outcome =
            std::fs::File::open(file).and_then(|open| open.take(limit + 1).read_to_end(&mut bytes));
        (shown(file), outcome)
    };
    match outcome {
        Err(source) => Err(LoadError::Io { path, source }),
        Ok(_) if bytes.starts_with(b"%PDF-") => Err(LoadError::Pdf(path)),
        Ok(_) if bytes.starts_with(b"PK\x03\x04") => Err(LoadError::Archive(path)),
        Ok(_) if let Some(refusal) = oversized(&path, &bytes) => Err(refusal),
        Ok(_) => match decode(&bytes, encoding) {
            Some(Decoded {
                text,
                saved,
                warning,
            }) => Ok(Text {
                path,
                file: (!is_standard_input(file)).then(|| file.to_path_buf()),
                contents: text,
                saved,
                warning,
            }),
            None => Err(LoadError::NotText(path)),
        },
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn shown(path: &Path) -> String {
    path.to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/")
}
