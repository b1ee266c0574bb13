//! The working of `solve`, as markdown and as JSON.

mod formula;

use serde::Serialize;

use crate::math::Rat;
use crate::methods::solve::{CertifiedRoot, Figures, Math, Solution, SolutionStep, StepLine};
use formula::{latex, number};

/// Markdown with LaTeX, which `check` can read back.
pub fn markdown(solution: &Solution) -> String {
    let mut blocks = vec![
        format!("# {}", solution.method.title),
        "Solve the equation".to_owned(),
        format!("$${} = 0$$", solution.equation.latex(&solution.unknown)),
    ];
    if solution.unknown != solution.proposed_unknown {
        blocks.push(format!(
            "The method has its own use for the letter {}, so the unknown is written {}.",
            solution.proposed_unknown, solution.unknown
        ));
    }
    for step in &solution.steps {
        blocks.push(format!("**{}.**", step.title));
        blocks.push(body(step));
    }
    blocks.push("**Answer.**".to_owned());
    blocks.push(answer(solution));
    blocks.join("\n\n") + "\n"
}

pub fn json(solution: &Solution) -> serde_json::Result<String> {
    let step = |step: &SolutionStep| JsonStep {
        title: step.title,
        text: body(step),
    };
    let root = |root: &CertifiedRoot| JsonRoot {
        re: root.re.decimal.clone(),
        im: root.im.as_ref().map_or("0", |im| &im.decimal).to_owned(),
        real: root.im.is_none(),
        multiplicity: root.multiplicity,
        exact: root
            .re
            .exact
            .as_ref()
            .filter(|_| root.im.is_none())
            .map(Rat::to_string),
    };
    let whole: Json = Json {
        method: solution.method.name,
        equation: format!("{} = 0", solution.equation.show(&solution.proposed_unknown)),
        digits: solution.places,
        steps: solution.steps.iter().map(step).collect(),
        roots: solution.roots.iter().map(root).collect(),
    };
    Ok(serde_json::to_string_pretty(&whole)? + "\n")
}

#[derive(Serialize)]
struct Json {
    method: &'static str,
    equation: String,
    digits: u32,
    steps: Vec<JsonStep>,
    roots: Vec<JsonRoot>,
}

#[derive(Serialize)]
struct JsonStep {
    title: &'static str,
    text: String,
}

#[derive(Serialize)]
struct JsonRoot {
    re: String,
    im: String,
    real: bool,
    multiplicity: usize,
    exact: Option<String>,
}

fn body(step: &SolutionStep) -> String {
    let line = |line: &StepLine| match line {
        StepLine::Sentence(words, formulas) => {
            let mut formulas = formulas.iter().map(inline);
            words
                .split("{}")
                .map(|words| words.to_owned() + &formulas.next().unwrap_or_default())
                .collect()
        }
        StepLine::Departure(words) => format!("*Departure from the method.* {words}"),
        StepLine::Formula(formula) => format!("$${}$$", latex(formula)),
        StepLine::Table { head, rows } => table(head, rows),
    };
    step.lines
        .iter()
        .map(line)
        .collect::<Vec<String>>()
        .join("\n\n")
}

fn answer(solution: &Solution) -> String {
    if solution.roots.is_empty() {
        return "The equation has no real root.".to_owned();
    }
    let is_rounded = |part: &Figures| {
        part.exact.as_ref().and_then(Rat::exact_decimal).as_ref() != Some(&part.decimal)
    };
    let mut text = String::new();
    // Conjugates come together, and share a line.
    let mut roots = solution.roots.iter();
    while let Some(root) = roots.next() {
        let is_whole = !root.re.decimal.contains('.');
        let value = match (&root.im, &root.re.exact) {
            (Some(im), _) => {
                roots.next();
                let relation = if solution.places == 0 {
                    "\\approx"
                } else {
                    "="
                };
                format!(
                    "{relation} {} \\pm {}\\sqrt{{-1}}",
                    root.re.decimal, im.decimal
                )
            }
            (None, Some(exact)) if is_rounded(&root.re) => {
                format!("= {} \\approx {}", number(exact), root.re.decimal)
            }
            (None, None) if is_whole => format!("\\approx {}", root.re.decimal),
            (None, _) => format!("= {}", root.re.decimal),
        };
        let times = match root.multiplicity {
            1 => String::new(),
            2 => ", twice".to_owned(),
            times => format!(", {times} times"),
        };
        text += &format!("- ${} {value}${times}\n", solution.unknown);
    }
    if solution
        .roots
        .iter()
        .any(|root| is_rounded(&root.re) || root.im.iter().any(is_rounded))
    {
        text += "\nDecimals are rounded, and every figure is certified.";
    }
    text.trim_end().to_owned()
}

/// The columns are padded, so that it reads in a terminal too.
fn table(head: &[Math], rows: &[Vec<Math>]) -> String {
    let cell = |math: &Math| match math {
        Math::Exact(value) => value.written(),
        Math::Rounded(..) | Math::Sign(_) => latex(math),
        _ => inline(math),
    };
    let mut lines: Vec<Vec<String>> = std::iter::once(head)
        .chain(rows.iter().map(Vec::as_slice))
        .map(|row: &[Math]| row.iter().map(cell).collect())
        .collect();
    let width = |at: usize| {
        lines
            .iter()
            .filter_map(|row| Some(row.get(at)?.chars().count()))
            .fold(3, usize::max)
    };
    let widths: Vec<usize> = (0..head.len()).map(width).collect();
    lines.insert(
        1,
        widths
            .iter()
            .map(|width| "-".repeat(width - 1) + ":")
            .collect(),
    );
    let line = |row: &Vec<String>| -> String {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!(" {cell:>width$} |"));
        "|".to_owned() + &cells.collect::<String>()
    };
    lines.iter().map(line).collect::<Vec<String>>().join("\n")
}

fn inline(math: &Math) -> String {
    match math {
        Math::Words(words) => words.clone(),
        _ => format!("${}$", latex(math)),
    }
}
