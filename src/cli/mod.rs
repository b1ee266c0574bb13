//! Arguments, exit status and progress.

use std::ffi::OsString;
use std::process::ExitCode;

/// Runs the command line `arguments`, the first of which is the program's name.
pub fn run(_arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    ExitCode::from(2)
}
