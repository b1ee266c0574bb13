//! Replaces a file so that no reader, and no failure, ever leaves half of it.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use tempfile::Builder;

use super::{Error, tell};

/// Writes beside the file and renames. A symbolic link is followed. Permissions are kept, and so is
/// the owner if this user may give a file away.
pub(super) fn replace(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let is_shared = fs::metadata(path).is_ok_and(|old| has_other_names(&old));
    write(path, contents).map_err(Error::writing(path))?;
    if is_shared {
        tell(format_args!(
            "warning: {} was a hard link; its other names keep the old contents",
            path.display()
        ));
    }
    Ok(())
}

fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_path_buf());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("it is read-only"));
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Created as an ordinary file is: a temporary one would be readable by its owner alone.
    let mut file = Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    if let Some(old) = old {
        keep_owner(file.as_file(), &old);
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(contents)?;
    file.as_file().sync_data()?;
    file.persist(path)?;
    Ok(())
}

#[cfg(unix)]
fn keep_owner(file: &fs::File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    // One who may not set the owner may still set the group.
    let _ = fchown(file, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(file, None, Some(old.gid())));
}

#[cfg(unix)]
fn has_other_names(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn keep_owner(_: &fs::File, _: &fs::Metadata) {}

#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}
