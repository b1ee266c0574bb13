//! The JSON of `check`, written one document at a time, with one claim on each line.

use super::Checked;
use super::claim::{claims, givens};

pub const OPENING: &str = "{\"version\":1,\"documents\":[";
pub const CLOSING: &str = "\n]}\n";

pub fn document(checked: &Checked) -> serde_json::Result<String> {
    let path = serde_json::to_string(&checked.path)?;
    let mut json = format!("{{\"path\":{path},\"claims\":[");
    for (index, claim) in claims(checked).iter().enumerate() {
        json += if index == 0 { "\n" } else { ",\n" };
        json += &serde_json::to_string(claim)?;
    }
    let givens = serde_json::to_string(&givens(checked))?;
    Ok(format!("{json}],\"givens\":{givens}}}"))
}
