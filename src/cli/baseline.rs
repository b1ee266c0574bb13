//! The baseline of `check` as a file. Its paths are relative to its own folder, so that it serves
//! wherever the command is run from.

use std::fs;
use std::path::{Component, Path, PathBuf};

use super::{Error, atomic, tell};
use crate::report::{Baseline, Checked, Comparison, Loss};

/// How many stale entries of one text are named.
const NAMED: usize = 5;

pub struct BaselineFile {
    path: PathBuf,
    baseline: Baseline,
}

impl BaselineFile {
    /// An empty baseline for `path`. A file that is there already must be a baseline too.
    pub(super) fn create(path: &Path) -> Result<BaselineFile, Error> {
        if fs::metadata(path).is_ok_and(|old| old.is_file() && old.len() > 0) {
            let old: String = fs::read_to_string(path).unwrap_or_default();
            let is_json = old
                .trim_start_matches('\u{feff}')
                .trim_start()
                .starts_with('{');
            if !is_json || !old.contains("\"version\"") || !old.contains("\"texts\"") {
                return Err(Error::Baseline(
                    path.into(),
                    "it is some other file, and is not overwritten".into(),
                ));
            }
        }
        Ok(BaselineFile {
            path: path.into(),
            baseline: Baseline::default(),
        })
    }

    pub(super) fn open(path: &Path) -> Result<BaselineFile, Error> {
        let json = fs::read_to_string(path)
            .map_err(|error| format!("{error}; make one with --write-baseline"));
        let baseline = json
            .and_then(|json| Baseline::parse(&json))
            .map_err(|reason| Error::Baseline(path.into(), reason))?;
        Ok(BaselineFile {
            path: path.into(),
            baseline,
        })
    }

    pub fn record(&mut self, checked: &Checked) {
        self.baseline.record(self.key(&checked.path), checked);
    }

    pub(super) fn save(&self) -> Result<(), Error> {
        let json = self
            .baseline
            .to_json()
            .map_err(|error| Error::Baseline(self.path.clone(), error.to_string()))?;
        atomic::replace(&self.path, json.as_bytes())?;
        tell(format_args!("wrote {}", self.path.display()));
        Ok(())
    }

    /// Which findings are worse than recorded, and if `strict`, which sound claims are lost. The
    /// other stale entries are mentioned on the way.
    pub fn compare(&self, checked: &Checked, strict: bool) -> (Vec<bool>, Vec<Loss>) {
        let Comparison { worse, stale } = self.baseline.compare(&self.key(&checked.path), checked);
        let (lost, stale): (Vec<_>, Vec<_>) = stale.iter().partition(|it| strict && it.is_sound());
        for entry in stale.iter().take(NAMED) {
            tell(format_args!(
                "note: {}: stale in the baseline ({}): {}",
                checked.path, entry.verdict, entry.printed
            ));
        }
        if stale.len() > NAMED {
            tell(format_args!(
                "note: {}: {} more stale entries",
                checked.path,
                stale.len() - NAMED
            ));
        }
        let lost = lost.iter().map(|entry| Loss {
            path: checked.path.clone(),
            message: format!("a claim that agreed has vanished: {}", entry.printed),
        });
        (worse, lost.collect())
    }

    /// If `strict`, the recorded texts whose files are gone. If not, they are only mentioned.
    pub fn lost_texts(&self, strict: bool) -> Vec<Loss> {
        let folder = self.folder();
        let mut lost = Vec::new();
        for path in self.baseline.paths() {
            if path == "<stdin>" || folder.join(path).exists() {
                continue;
            }
            if strict {
                lost.push(Loss {
                    path: self.path.display().to_string(),
                    message: format!("a text has vanished: {path}"),
                });
            } else {
                tell(format_args!(
                    "note: {path}: stale in the baseline: the file is gone"
                ));
            }
        }
        lost
    }

    fn folder(&self) -> PathBuf {
        resolved(&self.path)
            .parent()
            .map(Path::to_path_buf)
            .unwrap_or_default()
    }

    fn key(&self, path: &str) -> String {
        if path == "<stdin>" {
            return path.into();
        }
        let (folder, file) = (self.folder(), resolved(Path::new(path)));
        let shared = folder
            .components()
            .zip(file.components())
            .take_while(|(a, b)| a == b)
            .count();
        let up = folder
            .components()
            .skip(shared)
            .map(|_| Component::ParentDir);
        let steps: Vec<_> = up
            .chain(file.components().skip(shared))
            .map(|step| step.as_os_str().to_string_lossy())
            .collect();
        steps.join("/")
    }
}

/// The absolute path without `.` and `..`. The file need not exist.
fn resolved(path: &Path) -> PathBuf {
    let mut resolved = PathBuf::new();
    for step in std::path::absolute(path)
        .unwrap_or_else(|_| path.into())
        .components()
    {
        match step {
            Component::ParentDir => _ = resolved.pop(),
            _ => resolved.push(step),
        }
    }
    resolved
}
