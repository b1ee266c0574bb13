//! The lines of a table of measures: `12 inches = 1 foot`, `10 decimetres = 1 metre`.
//!
//! A book may have a foot of its own, so a line is accused only by one slip, and `decide` drops the
//! opinion unless most lines near it agree.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::method::Method;
use super::submission::{Force, Submission};
use crate::audit::finding::{Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::math::Rat;
use crate::notation::Edit;
use crate::prose::Script;
use crate::source::{Document, Span, pattern};

const METHOD: &str = "measures";

/// Each unit of a family in terms of the first. An ounce or a ton has too many meanings.
const FAMILIES: [&[(&str, i64)]; 4] = [
    &[
        ("inch", 1),
        ("foot", 12),
        ("feet", 12),
        ("yard", 36),
        ("fathom", 72),
        ("rod", 198),
        ("furlong", 7_920),
        ("mile", 63_360),
    ],
    &[
        ("gill", 1),
        ("pint", 4),
        ("quart", 8),
        ("gallon", 32),
        ("peck", 64),
        ("bushel", 256),
    ],
    &[
        ("second", 1),
        ("minute", 60),
        ("hour", 3_600),
        ("day", 86_400),
        ("week", 604_800),
    ],
    &[
        ("farthing", 1),
        ("penny", 4),
        ("pence", 4),
        ("shilling", 48),
        ("guinea", 1_008),
    ],
];
const METRIC: [&[&str]; 5] = [
    &["meter", "metre", "mètre"],
    &["liter", "litre"],
    &["gram", "gramme"],
    &["stere", "stère"],
    &["are"],
];
const PREFIXES: [(&str, i32); 10] = [
    ("", 0),
    ("milli", -3),
    ("centi", -2),
    ("deci", -1),
    ("deca", 1),
    ("deka", 1),
    ("hecto", 2),
    ("hekto", 2),
    ("kilo", 3),
    ("myria", 4),
];

static LINE: LazyLock<Regex> = LazyLock::new(|| {
    let measure = r#"([0-9]{1,3}(?:,[0-9]{3}){1,4}|[0-9]{1,12}) +(square |cubic )?([a-zè]+|[“”"])"#;
    pattern(&format!(
        r"^ *{measure} *= *{measure}(?:[.,;] *[A-Za-z]*)? *(?:$|<!--)"
    ))
});

#[derive(Clone)]
struct Measure {
    /// The family's place in the lists above, and whether it is square or cubic.
    kind: (usize, i64),
    size: Rat,
}

pub struct Measures;

impl Method for Measures {
    fn text(&self, document: &Document, _: &Script) -> Vec<Submission> {
        let findings = find(&document.text).into_iter();
        findings.map(|it| Force::Firm.of(it)).collect()
    }
}

fn find(source: &str) -> Vec<Finding> {
    let (mut findings, mut above, mut start) = (Vec::new(), None, 0);
    for line in source.split_inclusive(['\n', '\r']) {
        let is_candidate = line.contains('=') && line.trim_start().starts_with(char::is_numeric);
        if is_candidate && let Some(parts) = LINE.captures(line.trim_end()) {
            // Marks of ditto repeat the unit above them.
            if parts[3].contains(char::is_alphabetic) {
                above = unit(&parts, 2);
            }
            findings.extend(above.as_ref().and_then(|left| judge(&parts, left, start)));
        }
        start += line.len();
    }
    findings
}

fn judge(parts: &Captures, left: &Measure, start: usize) -> Option<Finding> {
    let right = unit(parts, 5).filter(|it| it.kind == left.kind)?;
    let span = |at: usize| {
        parts
            .get(at)
            .map(|it| Span::new(start + it.start(), start + it.end()))
    };
    let count = |at: usize| {
        parts[at]
            .replace(',', "")
            .parse::<i64>()
            .ok()
            .map(Rat::from)
    };
    let ratio = right.size.over(&left.size)?;
    let (due, other_due) = (&count(4)? * &ratio, count(1)?.over(&ratio)?);
    let whole = span(1)?.to(span(6)?);
    let finding = |verdict: Verdict, due: &Rat| Finding {
        method: Some(METHOD),
        computed: Some(due.to_string()),
        ..Finding::new(
            whole,
            StepKind::Arithmetic,
            verdict,
            format!("the usual measures give {due}"),
        )
    };
    if count(1)? == due {
        return Some(finding(Verdict::Agrees, &due));
    }
    let is_one_slip = |(at, due): &(usize, Rat)| {
        due.is_integer()
            && strsim::osa_distance(&parts[*at].replace(',', ""), &due.to_string()) == 1
    };
    // A table is most likely to give one of the greater unit.
    let mut rivals = [(1, due), (4, other_due)];
    rivals.sort_by_key(|it| !it.1.is_one());
    let (at, due) = rivals.into_iter().find(is_one_slip)?;
    Some(Finding {
        headline: Some(format!("for {} read {due}", &parts[at])),
        marks: vec![span(at)?],
        repair: vec![Edit::new(span(at)?, due.to_string())],
        ..finding(Verdict::Differs, &due)
    })
}

/// `at` is the group that may say "square" or "cubic". The name comes next.
fn unit(parts: &Captures, at: usize) -> Option<Measure> {
    let power = parts
        .get(at)
        .map_or(1, |it| if it.as_str() == "square " { 2 } else { 3 });
    let is_named =
        |word: &str, name: &str| matches!(word.strip_prefix(name), Some("" | "s" | "es"));
    let word = &parts[at + 1];
    let customary = FAMILIES.iter().enumerate().find_map(|(family, units)| {
        let unit = units.iter().find(|unit| is_named(word, unit.0))?;
        Some((family, Rat::from(unit.1)))
    });
    let metric = |(prefix, exponent): &(&str, i32)| {
        // A prefix may lose its vowel: "hectare".
        let elided = prefix
            .strip_suffix(['a', 'o'])
            .and_then(|it| word.strip_prefix(it));
        let stems = || word.strip_prefix(prefix).into_iter().chain(elided);
        let family = METRIC.iter().position(|names| {
            names
                .iter()
                .any(|name| stems().any(|stem| is_named(stem, name)))
        })?;
        Some((FAMILIES.len() + family, Rat::pow10(*exponent)))
    };
    let (family, size) = customary.or_else(|| PREFIXES.iter().find_map(metric))?;
    Some(Measure {
        kind: (family, power),
        size: (1..power).fold(size.clone(), |all, _| all * &size),
    })
}
