use std::process::ExitCode;

/// Exact arithmetic makes millions of small, short-lived allocations.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    corrigenda::run(std::env::args_os())
}
