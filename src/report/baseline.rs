//! The verdicts of an earlier run, and what has become worse since.

mod pairing;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::Checked;
use super::escape::{one_line, visible};
use crate::audit::{Example, Finding, Verdict};

const VERSION: u32 = 1;
/// How many characters of a claim are kept, so that a diff can be read.
const QUOTED: usize = 60;

#[derive(Debug, Default, Deserialize)]
pub struct Baseline {
    texts: BTreeMap<String, Vec<BaselineEntry>>,
}

/// A claim is known by what it says and not by where it stands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BaselineEntry {
    key: String,
    pub verdict: String,
    pub printed: String,
    /// The key of the claim before it, by which a claim is known again after it has been edited.
    after: String,
    /// A hash of the equation of its example, or empty outside one. Version 0.1.0 left it out.
    example: Option<String>,
}

/// A text, or a claim that agreed, that the baseline has and the corpus no longer does.
#[derive(Debug)]
pub struct Loss {
    /// The file in which to report it.
    pub path: String,
    pub message: String,
}

#[derive(Debug)]
pub struct Comparison {
    /// For each finding: it is a new fault, or it agreed and no longer does.
    pub worse: Vec<bool>,
    /// The recorded claims that are gone, and the recorded faults that are no longer faults.
    pub stale: Vec<BaselineEntry>,
}

impl Baseline {
    pub fn parse(json: &str) -> Result<Baseline, String> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let json = json.trim_start_matches('\u{feff}');
        let invalid = |error: serde_json::Error| format!("it is not a baseline: {error}");
        match serde_json::from_str::<Versioned>(json)
            .map_err(invalid)?
            .version
        {
            VERSION => serde_json::from_str(json).map_err(invalid),
            other => Err(format!(
                "it has version {other}, and this program reads version {VERSION}"
            )),
        }
    }

    pub fn record(&mut self, path: String, checked: &Checked) {
        self.texts.insert(path, entries(checked));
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
            visible(&texts.join(",\n"))
        ))
    }

    pub fn compare(&self, path: &str, checked: &Checked) -> Comparison {
        let old = in_reading_order(self.texts.get(path).map_or(&[], Vec::as_slice));
        let new = entries(checked);
        let links = pairing::links(&old, &new, checked);
        let mut is_stale = vec![true; old.len()];
        let mut worse = Vec::new();
        for ((finding, entry), link) in checked.audit.findings.iter().zip(&new).zip(links) {
            let is_known = link.is_some_and(|it| !it.edited && old[it.old].is_fault());
            let is_lost = link.is_some_and(|it| old[it.old].is_sound()) && !entry.is_sound();
            worse.push(finding.ruling.is_none() && (is_lost || (entry.is_fault() && !is_known)));
            if let Some(link) = link {
                is_stale[link.old] = (link.edited && !is_lost) || (is_known && !entry.is_fault());
            }
        }
        let stale = old.into_iter().zip(is_stale).filter(|pair| pair.1);
        let stale = stale.map(|pair| pair.0.clone()).collect();
        Comparison { worse, stale }
    }
}

impl BaselineEntry {
    pub fn is_sound(&self) -> bool {
        [Verdict::Agrees.name(), Verdict::Close.name()].contains(&self.verdict.as_str())
    }

    fn is_fault(&self) -> bool {
        self.verdict == Verdict::Differs.name()
    }

    fn is_decided(&self) -> bool {
        self.verdict != Verdict::Unchecked.name()
    }
}

/// Follows the chain of `after` by Hierholzer's algorithm, since version 0.1.0 sorted its entries
/// by key. Entries that are in reading order stay so.
fn in_reading_order(entries: &[BaselineEntry]) -> Vec<&BaselineEntry> {
    let mut next: HashMap<&str, Vec<&BaselineEntry>> = HashMap::new();
    for entry in entries.iter().rev() {
        next.entry(&entry.after).or_default().push(entry);
    }
    let mut ordered = Vec::new();
    // A chain that an edit or a merge has broken is taken up again wherever it goes on.
    for start in std::iter::once("").chain(entries.iter().map(|it| it.after.as_str())) {
        let (mut trail, done): (Vec<&BaselineEntry>, _) = (Vec::new(), ordered.len());
        loop {
            let key = trail.last().map_or(start, |last| &last.key);
            match next.get_mut(key).and_then(Vec::pop) {
                Some(entry) => trail.push(entry),
                None if trail.is_empty() => break,
                None => ordered.extend(trail.pop()),
            }
        }
        ordered[done..].reverse();
    }
    ordered
}

fn entries(checked: &Checked) -> Vec<BaselineEntry> {
    let hash = |example: &Example| -> String {
        let digest = Sha256::digest(example.equation.show("x"));
        digest[..4]
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect()
    };
    let examples = &checked.audit.examples;
    let hashes: Vec<_> = examples.iter().map(hash).collect();
    let example = |start: usize| {
        let at = examples.partition_point(|it| it.span.end <= start);
        let found = examples.get(at).filter(|it| it.span.start <= start);
        found.map_or_else(String::new, |_| hashes[at].clone())
    };
    let mut last = String::new();
    let entry = |finding: &Finding| {
        // An id ends in a count of the like claims before it, which a new paragraph could change.
        let key: &str = finding.id.split('-').next().unwrap_or_default();
        BaselineEntry {
            key: key.to_owned(),
            verdict: finding.verdict.name().to_owned(),
            printed: one_line(finding.span.of(&checked.document.text))
                .chars()
                .take(QUOTED)
                .collect(),
            after: std::mem::replace(&mut last, key.to_owned()),
            example: Some(example(finding.span.start)),
        }
    };
    checked.audit.findings.iter().map(entry).collect()
}
