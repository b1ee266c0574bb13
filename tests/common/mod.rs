//! Runs the binary in a folder of its own.

use std::fs;
use std::process::{Child, Command, Output, Stdio};

use tempfile::TempDir;

pub fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }
    folder
}

pub fn command(folder: &TempDir, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_corrigenda"));
    command
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn start(folder: &TempDir, arguments: &str) -> Child {
    command(folder, arguments).spawn().unwrap()
}

pub fn outcome(child: Child) -> (i32, String, String) {
    let Output {
        status,
        stdout,
        stderr,
    } = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let (status, errors) = (status.code().unwrap(), text(stderr));
    assert_ne!(status, 101, "it panicked: {errors}");
    (status, text(stdout), errors)
}

pub fn run(folder: &TempDir, arguments: &str) -> (i32, String, String) {
    outcome(start(folder, arguments))
}
