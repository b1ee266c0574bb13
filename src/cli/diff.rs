//! The repairs of one text as a unified diff, for `git apply` or `patch -p1` in the working folder.

use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Component, Path};

use similar::TextDiff;

use super::{Error, print, tell};
use crate::report::visible;
use crate::source::{self, Text};

pub(super) fn show(text: &Text, repaired: &str) -> Result<(), Error> {
    // Neither tool follows a link, or takes `.` or `..` in a name.
    let place = text.file.as_deref().map(source::located);
    let path = place.as_deref().unwrap_or(Path::new(&text.path));
    let diff = TextDiff::from_lines(text.contents.as_str(), repaired)
        .unified_diff()
        .header(&label("a", path), &label("b", path))
        .to_string();
    let for_reading = || diff.replace("\r\n", "\n").replace('\r', "\n");
    let warn = |reason: &str| {
        tell(format_args!(
            "warning: {}: no diff can apply to it, since {reason}",
            text.path
        ));
    };
    if let Some(reason) = obstacle(text, repaired) {
        // On standard output it would spoil the diffs of the other texts.
        tell(for_reading().trim_end());
        warn(reason);
        return Ok(());
    }
    if io::stdout().is_terminal() {
        print(&visible(&for_reading()))?;
    } else {
        print(&diff)?;
    }
    if path.is_absolute() {
        warn("it lies outside the working folder; use --write");
    }
    Ok(())
}

/// Why the lines of the diff are not those of the file.
fn obstacle(text: &Text, repaired: &str) -> Option<&'static str> {
    let bytes = fs::read(text.file.as_ref().filter(|file| file.is_file())?).ok()?;
    if text.saved.encode(&text.contents).as_ref() != Some(&bytes) {
        Some("some of its bytes could not be read; mend those, or use --write with --encoding")
    } else if bytes != text.contents.as_bytes()
        || text.saved.encode(repaired).as_deref() != Some(repaired.as_bytes())
    {
        Some("it is not in UTF-8; use --write")
    } else if text.contents.replace("\r\n", "").contains('\r') {
        Some("it has lines that end in CR; use --write")
    } else {
        None
    }
}

/// A name as git writes it: with a tab after it if it has a space, and in C's quotes if it is odd.
fn label(side: &str, path: &Path) -> String {
    let mut name = side.as_bytes().to_vec();
    for step in path.components() {
        if let Component::Normal(step) = step {
            name.push(b'/');
            name.extend(step.as_encoded_bytes());
        }
    }
    let is_odd = |c: char| c.is_control() || c == '"' || c == '\\';
    match std::str::from_utf8(&name) {
        Ok(plain) if !plain.contains(is_odd) && !plain.ends_with(' ') => {
            format!("{plain}{}", if plain.contains(' ') { "\t" } else { "" })
        }
        _ => {
            let escaped = |&byte: &u8| match char::from(byte) {
                c if c.is_ascii() && !is_odd(c) => c.to_string(),
                _ => format!("\\{byte:03o}"),
            };
            format!("\"{}\"", name.iter().map(escaped).collect::<String>())
        }
    }
}
