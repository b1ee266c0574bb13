//! `corrigenda methods`: lists the methods, or explains one.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{Error, Status, print};
use crate::methods::solve::{METHODS, Solver};

/// The columns of an explanation.
const WIDTH: usize = 80;

#[derive(clap::Args)]
pub struct MethodsArguments {
    /// The method to explain
    #[arg(value_parser = parser(), ignore_case = true)]
    name: Option<&'static Solver>,
}

pub(super) fn run(arguments: &MethodsArguments) -> Result<Status, Error> {
    print(&arguments.name.map_or_else(list, explanation))
}

/// Reads a method's name, so that help and errors list the names.
pub(super) fn parser() -> impl TypedValueParser<Value = &'static Solver> {
    PossibleValuesParser::new(METHODS.iter().map(|method| method.name))
        .try_map(|name: String| Solver::named(&name).ok_or("no such method"))
}

fn list() -> String {
    let width = METHODS
        .iter()
        .map(|method| method.name.len())
        .max()
        .unwrap_or(0);
    METHODS
        .iter()
        .map(|method| format!("{:width$}  {}\n", method.name, method.summary))
        .collect()
}

fn explanation(method: &Solver) -> String {
    let mut text = wrapped(&format!("{}: {}", method.name, method.summary));
    for paragraph in method.explanation {
        text += "\n";
        text += &wrapped(paragraph);
    }
    text
}

fn wrapped(paragraph: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines.join("\n") + "\n"
}
