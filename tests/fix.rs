//! `fix`: what it changes, and all that it keeps.

mod common;

use std::fs;

use common::{folder, run};

/// (y + 3)³ − 4(y + 3)² + 7(y + 3) − 13 = y³ + 5y² + 10y − 1, on which the last line is built.
const MISCOPIED: &str = "Soit proposée $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get

$$y^3 + 5y^2 + 16y - 1 = 0$$

and putting $y = \\frac{z}{10}$, we get

$$z^3 + 50z^2 + 1000z - 1000 = 0$$
";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn prints_a_diff_and_leaves_the_file() {
    let folder = folder(&[("a.md", MISCOPIED.as_bytes())]);
    let (status, out, err) = run(&folder, "fix a.md");
    assert_eq!(status, 0);
    assert!(out.starts_with("--- a/a.md\n+++ b/a.md\n@@"), "{out}");
    assert!(out.contains("\n-$$y^3 + 5y^2 + 16y - 1 = 0$$\n+$$y^3 + 5y^2 + 10y - 1 = 0$$\n"));
    assert!(err.contains("1 copying slip to repair"));
    assert_eq!(
        fs::read(folder.path().join("a.md")).unwrap(),
        MISCOPIED.as_bytes()
    );
}

#[test]
fn keeps_the_encoding_and_line_ends_and_a_second_run_changes_nothing() {
    let savings: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| text.replace('\n', "\r").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(text, u16::to_le_bytes),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    for saved in savings {
        let folder = folder(&[("a.md", &saved(MISCOPIED))]);
        for _ in 0..2 {
            assert_eq!(run(&folder, "fix a.md --write").0, 0);
            let bytes = fs::read(folder.path().join("a.md")).unwrap();
            assert_eq!(bytes, saved(&MISCOPIED.replace("16y", "10y")));
        }
        assert_eq!(run(&folder, "check a.md").0, 0);
    }
}

#[test]
fn leaves_the_faults_of_the_record() {
    let by_author = MISCOPIED.replace("1000z", "1600z");
    let undetermined = MISCOPIED.split("and putting").next().unwrap();
    for text in [by_author.as_str(), undetermined] {
        let folder = folder(&[("a.md", text.as_bytes())]);
        let (status, out, err) = run(&folder, "fix a.md --write");
        assert_eq!((status, out.as_str()), (0, ""));
        assert!(err.contains("1 fault left"), "{err}");
        assert_eq!(
            fs::read(folder.path().join("a.md")).unwrap(),
            text.as_bytes()
        );
    }
}

#[test]
fn rewrites_no_right_value_to_suit_a_miscopied_equation() {
    let sound = include_str!("../corpus/ivory.md");
    let miscopied = sound.replacen("5x + 75", "5x + 72", 1);
    assert_ne!(miscopied, sound);
    let folder = folder(&[("a.md", miscopied.as_bytes())]);
    assert_eq!(run(&folder, "fix a.md --write").0, 0);
    let after = fs::read_to_string(folder.path().join("a.md")).unwrap();
    for value in ["C = +75", "N = +208", "m = +2560", "n = +512"] {
        assert!(after.contains(value), "{value}");
    }
}

#[test]
fn refuses_to_lose_a_byte_that_it_could_not_read() {
    let damaged = [MISCOPIED.as_bytes(), "é é".as_bytes(), b"\xff"].concat();
    let folder = folder(&[("a.md", &damaged)]);
    let (status, _, err) = run(&folder, "fix a.md --write");
    assert_eq!(status, 2);
    assert!(err.contains("cannot write a.md"), "{err}");
    assert_eq!(fs::read(folder.path().join("a.md")).unwrap(), damaged);
}

#[cfg(unix)]
#[test]
fn follows_a_link_and_keeps_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder(&[("a.md", MISCOPIED.as_bytes())]);
    let (file, link) = (folder.path().join("a.md"), folder.path().join("b.md"));
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    assert_eq!(run(&folder, "fix b.md --write").0, 0);
    assert!(link.is_symlink());
    assert!(fs::read_to_string(&file).unwrap().contains("10y"));
    assert_eq!(
        fs::metadata(&file).unwrap().permissions().mode() & 0o777,
        0o640
    );
}

#[test]
fn a_misspelt_ruling_draws_a_warning_and_shields_its_formula() {
    for ruling in [
        "corrigenda: sick",
        "corigenda: sic",
        "corrigneda: sic",
        "corrigenda ignore",
    ] {
        let ruled = MISCOPIED.replace("- 1 = 0$$", &format!("- 1 = 0$$ <!-- {ruling} -->"));
        let folder = folder(&[(
            "a.md",
            format!("{ruled}\nExample 2. {MISCOPIED}").as_bytes(),
        )]);
        let (status, _, err) = run(&folder, "fix a.md --write");
        assert!(
            status == 0 && err.contains("a.md:3: this ruling has no effect"),
            "{err}"
        );
        assert_eq!(
            fs::read_to_string(folder.path().join("a.md")).unwrap(),
            format!("{ruled}\nExample 2. {}", MISCOPIED.replace("16y", "10y"))
        );
    }
}

#[cfg(unix)]
#[test]
fn keeps_the_owner_and_tells_of_a_hard_link() {
    use std::os::unix::fs::{MetadataExt, chown};
    let folder = folder(&[("a.md", MISCOPIED.as_bytes())]);
    let file = folder.path().join("a.md");
    fs::hard_link(&file, folder.path().join("b.md")).unwrap();
    // Only root may give a file away; for anyone else it stays his own.
    let _ = chown(&file, Some(1234), Some(5678));
    let owner = || fs::metadata(&file).map(|it| (it.uid(), it.gid())).unwrap();
    let before = owner();
    let (status, _, err) = run(&folder, "fix a.md --write");
    assert!(status == 0 && err.contains("a.md was a hard link"), "{err}");
    assert_eq!(owner(), before);
}

#[cfg(unix)]
#[test]
fn the_diff_applies_with_git_and_with_patch() {
    let windows = format!("\u{feff}{}", MISCOPIED.replace('\n', "\r\n"));
    let texts = [
        ("s/a b.md", MISCOPIED),
        ("s/é \"c\"\t\\.md", MISCOPIED),
        ("s/unended.md", MISCOPIED.trim_end()),
        ("s/windows.md", &windows),
    ];
    for tool in [["git", "apply", "d.diff"], ["patch", "-p1", "-id.diff"]] {
        for path in ["s", "s/.", "./s/../s//", "HERE/s", "link/"] {
            let folder = folder(&texts.map(|(name, text)| (name, text.as_bytes())));
            let root = folder.path();
            fs::write(root.join("s/wide.md"), utf16(MISCOPIED, u16::to_le_bytes)).unwrap();
            std::os::unix::fs::symlink("s", root.join("link")).unwrap();
            std::os::unix::fs::symlink("a b.md", root.join("s/again.md")).unwrap();
            let path = path.replace("HERE", root.to_str().unwrap());
            let diff = run(&folder, &format!("fix {path}")).1;
            fs::write(root.join("d.diff"), &diff).unwrap();
            let mut command = std::process::Command::new(tool[0]);
            let applied = command.args(&tool[1..]).current_dir(root).output().unwrap();
            assert!(applied.status.success(), "{tool:?} {applied:?}\n{diff}");
            for (name, text) in texts {
                let now = fs::read_to_string(root.join(name)).unwrap();
                assert_eq!(now, text.replace("16y", "10y"), "{tool:?} {path}");
            }
        }
    }
}

#[test]
fn says_when_no_diff_can_apply() {
    for bytes in [
        utf16(MISCOPIED, u16::to_le_bytes),
        MISCOPIED.chars().map(|c| c as u8).collect(),
        MISCOPIED.replace('\n', "\r").into(),
    ] {
        let (status, out, err) = run(&folder(&[("a.md", &bytes)]), "fix a.md");
        assert_eq!((status, out.as_str()), (0, ""));
        for piece in ["no diff can apply", "--write", "\n+$$y^3 + 5y^2 + 10y"] {
            assert!(err.contains(piece), "{err}");
        }
    }
    let outer = folder(&[("a.md", MISCOPIED.as_bytes())]);
    let (_, out, err) = run(&tempfile::TempDir::new_in(&outer).unwrap(), "fix ../a.md");
    assert!(
        out.contains("10y") && err.contains("outside the working folder; use --write"),
        "{err}"
    );
}
