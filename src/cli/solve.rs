//! `corrigenda solve`: works an equation by a historical method.

use super::{Error, Status, fail, methods, print};
use crate::math::Rat;
use crate::methods::solve::{
    MAX_DEGREE, MAX_FIGURES, MAX_PLACES, Problem, Refusal, Solution, Solver,
};
use crate::notation::{Unreadable, typed_equation, typed_number};
use crate::report::solution;

#[derive(clap::Args)]
#[command(after_help = format!(
    "Example:\n  corrigenda solve 'x^3 - 2x = 5' --method newton --digits 20\n\n\
     Limits: degree {MAX_DEGREE}, coefficients of {MAX_FIGURES} figures, {MAX_PLACES} decimal places.\n\
     Exit status: 0 solved, 2 the equation cannot be read, the method does not apply, or the work \
     would be too long."
))]
pub struct SolveArguments {
    /// In one unknown, as plain text or LaTeX: "x^3 - 2x = 5"
    #[arg(allow_hyphen_values = true)]
    equation: String,
    /// By default the first that applies; `corrigenda methods` explains them
    #[arg(long, value_name = "NAME", value_parser = methods::parser(), ignore_case = true)]
    method: Option<&'static Solver>,
    /// The first value, for newton and halley; only the root that it leads to is given
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true, value_parser = number)]
    start: Option<Rat>,
    /// The decimal places of each root
    #[arg(long, value_name = "N", default_value_t = 10,
        value_parser = clap::value_parser!(u32).range(0..=i64::from(MAX_PLACES)))]
    digits: u32,
    /// How to write the working
    #[arg(long, value_enum, default_value_t = SolutionFormat::Markdown)]
    format: SolutionFormat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum SolutionFormat {
    Markdown,
    Json,
}

#[derive(Debug, thiserror::Error)]
enum Unsolved {
    #[error("cannot read the equation: {0}")]
    Unreadable(#[from] Unreadable),
    #[error("cannot solve the equation: {0}")]
    Refused(#[from] Refusal),
    #[error("the method {0} does not apply: {1}")]
    Inapplicable(&'static str, Refusal),
}

pub(super) fn run(arguments: &SolveArguments) -> Result<Status, Error> {
    match (solved(arguments), arguments.format) {
        (Err(error), _) => Ok(fail(error)),
        (Ok(work), SolutionFormat::Markdown) => print(&solution::markdown(&work)),
        (Ok(work), SolutionFormat::Json) => {
            print(&solution::json(&work).map_err(|error| Error::Output(error.into()))?)
        }
    }
}

fn number(text: &str) -> Result<Rat, &'static str> {
    typed_number(text).ok_or("it must be a rational number, such as 2, -0.5 or 7/3")
}

fn solved(arguments: &SolveArguments) -> Result<Solution, Unsolved> {
    let (poly, unknown) = typed_equation(&arguments.equation)?;
    let problem = Problem::new(&poly, unknown.to_string(), arguments.digits)?
        .starting_at(arguments.start.clone())?;
    match arguments.method {
        Some(method) => method.solve(&problem).map_err(|why| match why {
            Refusal::TooMuchWork | Refusal::Astray => Unsolved::Refused(why),
            _ => Unsolved::Inapplicable(method.name, why),
        }),
        None => Ok(problem.solve()?),
    }
}
