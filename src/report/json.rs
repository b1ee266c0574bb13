//! The JSON of `check`, written one document at a time, with one claim on each line.

use std::io::{self, Write};

use super::Checked;
use super::claim::{claims, givens};

pub const OPENING: &str = "{\"version\":1,\"documents\":[";
pub const CLOSING: &str = "\n]}\n";

pub fn document(out: &mut impl Write, checked: &Checked, is_first: bool) -> io::Result<()> {
    let path: String = serde_json::to_string(&checked.path)?;
    write!(out, "{}{{\"path\":{path},\"claims\":[", separator(is_first))?;
    for (index, claim) in claims(checked).iter().enumerate() {
        let claim: String = serde_json::to_string(claim)?;
        write!(out, "{}{claim}", separator(index == 0))?;
    }
    let givens = serde_json::to_string(&givens(checked))?;
    write!(out, "],\"givens\":{givens}}}")
}

pub fn separator(is_first: bool) -> &'static str {
    if is_first { "\n" } else { ",\n" }
}
