//! Arguments, exit status and progress. Each command has a file of its own.

mod atomic;
mod baseline;
mod check;
mod collate;
mod diff;
mod errata;
mod fix;
mod inputs;
mod lsp;
mod methods;
mod output;
mod progress;
mod report;
mod review;
mod solve;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use crate::contain::contain;
use crate::report::visible;
use crate::source::LoadError;

/// As much as a main thread has, for deeply nested formulas.
const STACK_BYTES: usize = 8 << 20;

/// Runs the command line `arguments`, the first of which is the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    // It fails only if the calling program has a pool already, which then serves.
    let _ = rayon::ThreadPoolBuilder::new()
        .stack_size(STACK_BYTES)
        .build_global();
    let arguments: Vec<OsString> = arguments.into_iter().collect();
    let has_control = |argument: &OsString| argument.to_string_lossy().contains(char::is_control);
    let status = match Cli::try_parse_from(&arguments) {
        Ok(cli) => contain(|| cli.command.run())
            .unwrap_or_else(|message| Err(Error::Bug("the command".into(), message)))
            .unwrap_or_else(fail),
        // The complaint quotes the argument, which may be the name of a file.
        Err(usage) if usage.use_stderr() && arguments.iter().any(has_control) => {
            tell(usage.to_string().trim_end());
            Status::Failed
        }
        Err(usage) => {
            // Help is an "error" to clap, and so is printed here; a closed pipe changes nothing.
            let _ = usage.print();
            if usage.use_stderr() {
                Status::Failed
            } else {
                Status::Clean
            }
        }
    };
    ExitCode::from(status as u8)
}

#[derive(Parser)]
#[command(
    name = "corrigenda",
    version,
    about,
    after_help = "\
Examples:
  corrigenda check book.md             list the faults of a transcription
  corrigenda report corpus             write reports/index.html and reports/report.md
  corrigenda solve 'x^3 - 2x = 5' --method horner
  corrigenda fix book.md               show the repairs of copying slips
  corrigenda review book.md            decide on each fault in turn
  corrigenda errata book.md --format latex
  corrigenda collate first.md second.md"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the claims that are wrong, and whose slip each was
    #[command(after_help = "\
Examples:
  corrigenda check book.md --all
  corrigenda check corpus --exclude drafts --format json
  corrigenda check corpus --write-baseline baseline.json
  corrigenda check corpus --baseline baseline.json --strict

Exit status: 0 clean, 1 a claim differs, 2 could not do the job.")]
    Check(check::CheckArguments),
    /// Write every claim and its verdict as HTML and markdown
    #[command(after_help = "Example:\n  corrigenda report corpus --out site")]
    Report(report::ReportArguments),
    /// Work an equation by a historical method
    Solve(solve::SolveArguments),
    /// Show, or apply, the repairs of copying slips
    #[command(
        after_help = "Examples:\n  corrigenda fix book.md > repairs.diff\n  corrigenda fix book.md --write"
    )]
    Fix(fix::FixArguments),
    /// Decide on each fault and query at a terminal, and record it in the text
    #[command(after_help = "Example:\n  corrigenda review book.md")]
    Review(review::ReviewArguments),
    /// Write the errata alone, fit to publish
    #[command(after_help = "Example:\n  corrigenda errata book.md --format latex > errata.tex")]
    Errata(errata::ErrataArguments),
    /// Compare the formulas of two copies, editions or translations
    #[command(after_help = "\
Examples:
  corrigenda collate first.md second.md
  corrigenda collate book.md:1-330 book.md:331- --format json

Exit status: 0 alike, 1 they differ, 2 could not do the job.")]
    Collate(collate::CollateArguments),
    /// Serve the findings to a text editor, by the Language Server Protocol
    #[command(after_help = "Example, as the command that an editor starts:\n  corrigenda lsp")]
    Lsp {
        /// Has no effect; some editors add it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// List the methods, or explain one
    #[command(after_help = "Example:\n  corrigenda methods sturm")]
    Methods(methods::MethodsArguments),
    /// Print a script that completes commands in a shell
    #[command(after_help = "Example:\n  source <(corrigenda completions bash)")]
    Completions { shell: Shell },
}

impl Command {
    fn run(self) -> Result<Status, Error> {
        match self {
            Command::Check(arguments) => check::run(&arguments),
            Command::Report(arguments) => report::run(&arguments),
            Command::Solve(arguments) => solve::run(&arguments),
            Command::Fix(arguments) => fix::run(&arguments),
            Command::Review(arguments) => review::run(&arguments),
            Command::Errata(arguments) => errata::run(&arguments),
            Command::Collate(arguments) => collate::run(&arguments),
            Command::Lsp { .. } => lsp::run(),
            Command::Methods(arguments) => methods::run(&arguments),
            Command::Completions { shell } => complete(shell),
        }
    }
}

/// The exit status. Of several outcomes, the greatest stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    Differs = 1,
    Failed = 2,
}

/// What stops a command.
#[derive(Debug, thiserror::Error)]
enum Error {
    #[error(transparent)]
    Load(#[from] LoadError),
    #[error("gave up on {0}: a bug in corrigenda, and no fault of the text ({1})")]
    Bug(String, String),
    #[error("{0}")]
    Usage(String),
    #[error("cannot use the terminal: {0}")]
    Terminal(io::Error),
    #[error("cannot talk to the editor: {0}")]
    Client(String),
    #[error("cannot write to standard output: {0}")]
    Output(io::Error),
    #[error("cannot write {}: {source}", path.display())]
    Write { path: PathBuf, source: io::Error },
    #[error("cannot use the baseline {}: {}", .0.display(), .1)]
    Baseline(PathBuf, String),
    #[error("cannot read the templates in {}: {}", .0.display(), .1)]
    Templates(PathBuf, io::Error),
    #[error("cannot render the report: {0}")]
    Render(#[from] tera::Error),
}

impl Error {
    fn writing(path: &Path) -> impl FnOnce(io::Error) -> Error {
        move |source| Error::Write {
            path: path.to_path_buf(),
            source,
        }
    }
}

fn complete(shell: Shell) -> Result<Status, Error> {
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "corrigenda", &mut script);
    print(&String::from_utf8_lossy(&script))
}

/// Writes a whole result. A reader such as `head` may leave early.
fn print(text: &str) -> Result<Status, Error> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::Output(error)),
        _ => Ok(Status::Clean),
    }
}

fn fail(error: impl Display) -> Status {
    tell(format_args!("error: {error}"));
    Status::Failed
}

/// Unlike `eprintln!`, escapes control characters, and does not panic when standard error is closed.
fn tell(message: impl Display) {
    let _ = writeln!(io::stderr(), "{}", visible(&message.to_string()));
}
