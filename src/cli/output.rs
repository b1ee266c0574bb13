//! The folder of a report. Pages are held back until all are known to be harmless: no input is
//! replaced or removed, and no file that `report` did not write.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::SpooledTempFile;

use super::{Error, atomic, tell};
use crate::report::{Page, is_signed, signature};

/// Past this, the pages that are held back go to a temporary file.
const MEMORY_BYTES: usize = 32 << 20;

pub(super) struct ReportFolder<'a> {
    folder: &'a Path,
    /// The paths of the command line, with their links resolved.
    inputs: HashSet<PathBuf>,
    /// The name and the length of each page in `held`.
    pages: Vec<(String, usize)>,
    held: SpooledTempFile,
}

impl<'a> ReportFolder<'a> {
    pub fn new(folder: &'a Path, inputs: &[PathBuf]) -> ReportFolder<'a> {
        ReportFolder {
            folder,
            inputs: inputs.iter().flat_map(fs::canonicalize).collect(),
            pages: Vec::new(),
            held: SpooledTempFile::new(MEMORY_BYTES),
        }
    }

    /// Holds a page back, or refuses it if it would replace a file of the user's.
    pub fn add(&mut self, page: Page) -> Result<(), Error> {
        let path = self.folder.join(&page.name);
        let is_same =
            || path.is_file() && fs::read_to_string(&path).is_ok_and(|old| old == page.contents);
        if self.is_input(&path) {
            return Err(refusal(&path, "it is one of the texts"));
        }
        if path.symlink_metadata().is_ok() && !is_own(&path) && !is_same() {
            return Err(refusal(
                &path,
                "corrigenda did not write the file that is there",
            ));
        }
        let signed = page.contents + &signature(&page.name);
        self.pages.push((page.name, signed.len()));
        (self.held.write_all(signed.as_bytes())).map_err(Error::writing(&std::env::temp_dir()))
    }

    pub fn write(&mut self) -> Result<(), Error> {
        self.held.rewind().map_err(Error::writing(self.folder))?;
        for (name, length) in &self.pages {
            let path = self.folder.join(name);
            let mut page = vec![0; *length];
            (self.held.read_exact(&mut page)).map_err(Error::writing(&path))?;
            atomic::replace(&path, &page)?;
        }
        Ok(())
    }

    /// Removes the pages of earlier reports that are no part of this one.
    pub fn sweep(&self) -> Result<(), Error> {
        // A file system may ignore case, or keep a name in another form than it was given.
        let written: HashSet<PathBuf> = (self.pages.iter())
            .flat_map(|(name, _)| self.folder.join(name).canonicalize())
            .collect();
        let entries = fs::read_dir(self.folder).map_err(Error::writing(self.folder))?;
        let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        for path in paths {
            if path.extension().is_some_and(|ending| ending == "html")
                && path.canonicalize().is_ok_and(|it| !written.contains(&it))
                && !self.is_input(&path)
                && is_own(&path)
            {
                fs::remove_file(&path).map_err(Error::writing(&path))?;
                tell(format_args!("removed {}", path.display()));
            }
        }
        Ok(())
    }

    fn is_input(&self, path: &Path) -> bool {
        path.canonicalize()
            .is_ok_and(|it| self.inputs.contains(&it))
    }
}

/// Whether a file is the markdown or a page of a report, which a walk neither reads nor counts.
pub(super) fn is_report(path: &Path) -> bool {
    (path.ends_with("report.md") || path.extension().is_some_and(|it| it == "html")) && is_own(path)
}

fn is_own(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    path.is_file() && fs::read_to_string(path).is_ok_and(|old| is_signed(&name, &old))
}

pub(super) fn refusal(path: &Path, reason: &str) -> Error {
    let advice = "nothing was written; choose another folder with --out";
    Error::writing(path)(io::Error::other(format!("{reason}, so {advice}")))
}
