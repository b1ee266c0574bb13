//! The verdicts of an earlier run, and what has become worse since.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::Checked;
use super::escape::one_line;
use crate::audit::{Finding, Verdict};

const VERSION: u32 = 1;
/// How many characters of a claim are kept, so that a diff can be read.
const QUOTED: usize = 60;

#[derive(Debug, Default, Deserialize)]
pub struct Baseline {
    texts: BTreeMap<String, Vec<Entry>>,
}

/// A claim is known by what it says and not by where it stands.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Entry {
    key: String,
    pub verdict: String,
    pub printed: String,
    /// The key of the claim before it, by which a claim is known again after it has been edited.
    after: String,
}

#[derive(Debug)]
pub struct Comparison {
    /// For each finding: it is a new fault, or it agreed and no longer does.
    pub worse: Vec<bool>,
    /// The recorded claims that are gone, and the recorded faults that are no longer faults.
    pub stale: Vec<Entry>,
}

impl Baseline {
    pub fn parse(json: &str) -> Result<Baseline, String> {
        #[derive(Deserialize)]
        struct Head {
            version: u32,
        }
        let json: &str = json.trim_start_matches('\u{feff}');
        let invalid = |error: serde_json::Error| format!("it is not a baseline: {error}");
        match serde_json::from_str::<Head>(json).map_err(invalid)?.version {
            VERSION => serde_json::from_str(json).map_err(invalid),
            other => Err(format!(
                "it has version {other}, and this program reads version {VERSION}"
            )),
        }
    }

    pub fn record(&mut self, path: String, checked: &Checked) {
        let mut entries: Vec<Entry> = entries(checked);
        entries.sort();
        self.texts.insert(path, entries);
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.texts.keys().map(String::as_str)
    }

    /// One claim on each line.
    pub fn to_json(&self) -> serde_json::Result<String> {
        let mut texts: Vec<String> = Vec::new();
        for (path, entries) in &self.texts {
            let lines: Vec<String> = entries
                .iter()
                .map(serde_json::to_string)
                .collect::<Result<_, _>>()?;
            texts.push(format!(
                "{}:[\n{}\n]",
                serde_json::to_string(path)?,
                lines.join(",\n")
            ));
        }
        Ok(format!(
            "{{\"version\":{VERSION},\"texts\":{{\n{}\n}}}}\n",
            texts.join(",\n")
        ))
    }

    pub fn compare(&self, path: &str, checked: &Checked) -> Comparison {
        let mut recorded: HashMap<&str, Vec<&Entry>> = HashMap::new();
        for entry in self.texts.get(path).into_iter().flatten() {
            recorded.entry(&entry.key).or_default().push(entry);
        }
        let now: Vec<Entry> = entries(checked);
        let mut was: Vec<Option<&Entry>> = vec![None; now.len()];
        // Of several claims that say the same, those with an unchanged verdict are paired first.
        for exactly in [true, false] {
            for (entry, was) in now.iter().zip(&mut was).filter(|pair| pair.1.is_none()) {
                let Some(alike) = recorded.get_mut(entry.key.as_str()) else {
                    continue;
                };
                let at: Option<usize> = alike
                    .iter()
                    .rposition(|old| !exactly || old.verdict == entry.verdict);
                *was = at.map(|at| alike.swap_remove(at));
            }
        }
        let mut stale: Vec<Entry> = recorded.into_values().flatten().cloned().collect();
        let edited: HashSet<&str> = stale
            .iter()
            .filter(|old| old.is_sound())
            .map(|old| old.after.as_str())
            .collect();
        let is_worse = |((finding, entry), was): ((&Finding, &Entry), &Option<&Entry>)| {
            let agreed: bool = was.map_or(edited.contains(entry.after.as_str()), Entry::is_sound);
            !finding.sic
                && ((entry.is_fault() && !was.is_some_and(Entry::is_fault))
                    || (agreed && !entry.is_sound()))
        };
        let worse: Vec<bool> = checked
            .audit
            .findings
            .iter()
            .zip(&now)
            .zip(&was)
            .map(is_worse)
            .collect();
        let mended = now
            .iter()
            .zip(&was)
            .filter_map(|(entry, was)| was.filter(|old| old.is_fault() && !entry.is_fault()));
        stale.extend(mended.cloned());
        stale.sort();
        Comparison { worse, stale }
    }
}

impl Entry {
    fn is_sound(&self) -> bool {
        [Verdict::Agrees.name(), Verdict::Close.name()].contains(&self.verdict.as_str())
    }

    fn is_fault(&self) -> bool {
        self.verdict == Verdict::Differs.name()
    }
}

fn entries(checked: &Checked) -> Vec<Entry> {
    let mut last: String = String::new();
    let entry = |finding: &Finding| {
        // An id ends in a count of the like claims before it, which a new paragraph could change.
        let key: &str = finding.id.split('-').next().unwrap_or_default();
        Entry {
            key: key.to_owned(),
            verdict: finding.verdict.name().to_owned(),
            printed: one_line(finding.span.of(&checked.document.text))
                .chars()
                .take(QUOTED)
                .collect(),
            after: std::mem::replace(&mut last, key.to_owned()),
        }
    };
    checked.audit.findings.iter().map(entry).collect()
}
