use std::process::ExitCode;

fn main() -> ExitCode {
    corrigenda::run(std::env::args_os())
}
