//! Turns the reading of a table into one opinion a row.

use super::reading::{AmendedWork, TableFault};
use super::sheet::PrintedNumber;
use crate::audit::finding::Verdict;
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::ledger::{Entry, TableOutcome};
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::audit::methods::tables::Tableau;
use crate::math::Rat;
use crate::notation::{Slip, SlipKind};
use crate::source::Span;

/// What a table was worked from.
pub struct RowGround {
    pub kind: StepKind,
    pub span: Span,
    /// A fault in it, and which numbers of the table follow from it as printed.
    pub fault: Option<(usize, Vec<bool>)>,
}

/// The step of a number that only says again what was stated before the table.
pub const COPYING: &str = "copying the coefficients";

pub fn opinions(tableau: &Tableau, reading: &AmendedWork, ground: &RowGround) -> Vec<Opinion> {
    let sheet = reading.trace.sheet;
    let rows = 0..sheet.rows.len();
    let mut opinions: Vec<Opinion> = rows
        .map(|row| rule(tableau, reading, ground, row))
        .collect();
    let span = sheet.rows.iter().copied().fold(tableau.span, Span::to);
    let mended = reading
        .faults
        .iter()
        .filter(|fault| fault.slip.is_some() && !fault.amendment.built_on);
    let misprints = mended.filter_map(|fault| {
        let number = &sheet.numbers[fault.amendment.at];
        let values = [
            fault.amendment.right.clone(),
            number.cell.figure.value.clone(),
        ];
        (opinions[number.row].verdict() == Some(Verdict::Differs))
            .then_some((values, tableau.id + number.row))
    });
    let is_spoilt = opinions.last().and_then(Opinion::verdict) == Some(Verdict::Unchecked)
        && opinions
            .iter()
            .any(|it| it.verdict() == Some(Verdict::Differs));
    let working = TableOutcome {
        span,
        misprints: misprints.collect(),
        unsound: is_spoilt.then(|| tableau.id + opinions.len() - 1),
        ..reading.trace.working.clone()
    };
    if let Some(last) = opinions.last_mut() {
        last.entries.push(Entry::Working(working));
    }
    opinions
}

fn rule(tableau: &Tableau, reading: &AmendedWork, ground: &RowGround, row: usize) -> Opinion {
    let sheet = reading.trace.sheet;
    let (span, own) = (sheet.rows[row], sheet.within(row, row));
    let repeated = |fault: &TableFault| {
        ground
            .fault
            .as_ref()
            .filter(|old| old.1[fault.amendment.at] && !fault.amendment.built_on)
            .map(|old| old.0)
    };
    let amended = || {
        reading
            .faults
            .iter()
            .filter(|fault| own.contains(&fault.amendment.at))
    };
    let faults: Vec<&TableFault> = amended()
        .filter(|fault| fault.slip.is_some() && repeated(fault).is_none())
        .collect();
    let hyphens: Vec<Span> = sheet.numbers[own.clone()]
        .iter()
        .filter_map(|number| number.hyphen)
        .collect();
    let has_stray = own.is_empty() || reading.strays().any(|at| own.contains(&at));
    if has_stray && faults.is_empty() {
        return Opinion::unchecked(
            span,
            ground.kind,
            "the working does not account for every number of this row",
        );
    }
    let step = step(tableau, reading, ground, row);
    let right = |at: usize| -> String {
        let amendment = reading
            .faults
            .iter()
            .map(|fault| &fault.amendment)
            .find(|a| a.at == at);
        let number = &sheet.numbers[at];
        shown(
            number,
            amendment.map_or(&number.cell.figure.value, |a| &a.right),
        )
    };
    let computed = own.clone().map(right).collect::<Vec<String>>().join(", ");
    let standing = match amended().find_map(repeated) {
        Some(fault) => Standing::Repeats(fault),
        None => standing(tableau, reading, row, &|fault| repeated(fault).is_none()),
    };
    if faults.is_empty() && hyphens.is_empty() {
        let closeness = amended()
            .next()
            .map_or(Closeness::Agrees, |_| Closeness::Close);
        // The first row only sets out what is given.
        let digits = sheet.numbers[own.clone()].iter().filter(|_| row > 0);
        let weight: usize = digits.map(|number| number.digits().len()).sum();
        return Opinion::follows(span, step, computed, closeness, standing, weight as f64);
    }
    let headline = |fault: &&TableFault| {
        let number = &sheet.numbers[fault.amendment.at];
        format!(
            "{} should be {}",
            shown(number, &number.cell.figure.value),
            right(fault.amendment.at)
        )
    };
    let pointed: Option<String> = hyphens
        .first()
        .map(|_| "a hyphen stands for the decimal point".into());
    let headlines: Vec<String> = faults.iter().map(headline).chain(pointed).collect();
    let points = hyphens
        .iter()
        .map(|span| Slip::new(SlipKind::HyphenForPoint, *span, "·"));
    let slips = faults
        .iter()
        .filter_map(|fault| fault.slip.clone())
        .chain(points);
    let parts: Vec<Vec<Slip>> = slips.map(|slip| vec![slip]).collect();
    let mut opinion = Opinion::differs(span, step, computed, headlines.join(", and "), &parts);
    if let Standing::Mends(_) = standing {
        opinion.standing = standing;
    }
    if let Some(finding) = &mut opinion.finding {
        finding.evidence = faults
            .iter()
            .find_map(|fault| evidence(tableau, reading, fault));
    }
    opinion
}

/// How a row stands to the faults of other rows.
fn standing(
    tableau: &Tableau,
    reading: &AmendedWork,
    row: usize,
    is_new: &dyn Fn(&TableFault) -> bool,
) -> Standing {
    let row_of = |at: &usize| reading.trace.sheet.numbers[*at].row;
    let standing = |fault: &TableFault| -> Option<Standing> {
        let own = row_of(&fault.amendment.at);
        let mut later = fault.witnesses.iter().map(row_of).filter(|row| *row > own);
        if fault.amendment.built_on {
            later
                .any(|other| other == row)
                .then_some(Standing::BuildsOn(tableau.id + own))
        } else {
            (later.next() == Some(row)).then_some(Standing::Mends(tableau.id + own))
        }
    };
    let faults = reading
        .faults
        .iter()
        .filter(|fault| fault.slip.is_some() && is_new(fault));
    faults
        .filter_map(standing)
        .max_by_key(|standing| standing.carries())
        .unwrap_or_default()
}

/// Why the copy is to blame, where no later row need show it.
fn evidence(tableau: &Tableau, reading: &AmendedWork, fault: &TableFault) -> Option<String> {
    let sheet = reading.trace.sheet;
    let mut dues = reading.trace.dues.iter();
    match fault.witnesses.first() {
        _ if fault.amendment.built_on => None,
        Some(at) => {
            let line = tableau.document.line(sheet.numbers[*at].cell.span.start);
            Some(format!("line {line} is built on the right value"))
        }
        None => dues
            .any(|(due, at)| *at == Some(fault.amendment.at) && due.step == COPYING)
            .then(|| "the number is only repeated here, and was printed rightly before".into()),
    }
}

fn step(tableau: &Tableau, reading: &AmendedWork, ground: &RowGround, row: usize) -> Step {
    let sheet = reading.trace.sheet;
    let mut steps: Vec<&str> = Vec::new();
    for (due, at) in &reading.trace.dues {
        let is_here = at.is_some_and(|at| sheet.numbers[at].row == row);
        if is_here && !due.step.is_empty() && !steps.contains(&due.step) {
            steps.push(due.step);
        }
    }
    let line = tableau.document.line(ground.span.start);
    let text = format!("in the work from line {line}, {}", steps.join(" and "));
    let above = row
        .checked_sub(1)
        .map_or(ground.span, |above| sheet.rows[above]);
    Step::new(ground.kind, Some("beecroft"), text, above)
}

fn shown(number: &PrintedNumber, value: &Rat) -> String {
    match number.cell.figure.places() {
        0 => value.to_string(),
        places => value.rounded(places),
    }
}
