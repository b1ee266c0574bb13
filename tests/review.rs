//! `review` through a pseudo-terminal, and an editor's whole path from `check` to a baseline.
#![cfg(unix)]

mod common;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::process::Child;

use common::{command, folder, run};
use rustix::fs::OFlags;
use rustix::pty::{self, OpenptFlags};
use tempfile::TempDir;

/// The coefficient 16 should be 10; 17 × 19 is 323; 23 × 29 is 667.
const BOOK: &str = "[Pg 4]

7. Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get

$$y^3 + 5y^2 + 16y - 1 = 0$$

and putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$.

[Pg 5]

8. We have $17 \\times 19 = 328$.

9. We have $23 \\times 29 = 867$.
";

struct Review {
    child: Child,
    terminal: File,
}

impl Review {
    fn start(folder: &TempDir) -> Review {
        let terminal = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        pty::grantpt(&terminal)
            .and(pty::unlockpt(&terminal))
            .unwrap();
        let name = pty::ptsname(&terminal, Vec::new()).unwrap();
        let mut options = File::options();
        options
            .read(true)
            .write(true)
            .custom_flags(OFlags::NOCTTY.bits() as i32);
        let side = || options.open(name.to_str().unwrap()).unwrap();
        let mut command = command(folder, "review book.md");
        let child = command.stdin(side()).stdout(side()).stderr(side()).spawn();
        Review {
            child: child.unwrap(),
            terminal: terminal.into(),
        }
    }

    /// What is shown up to the end of `wanted`.
    fn until(&mut self, wanted: &str) -> String {
        let (mut shown, mut byte) = (Vec::new(), [0]);
        while !shown.ends_with(wanted.as_bytes()) {
            let is_read = self.terminal.read_exact(&mut byte).is_ok();
            assert!(
                is_read,
                "no {wanted:?}: {}",
                String::from_utf8_lossy(&shown)
            );
            shown.push(byte[0]);
        }
        String::from_utf8(shown).unwrap()
    }

    /// Presses each key at its prompt. Gives what was shown before the first.
    fn press(&mut self, keys: &str) -> String {
        let shown = keys.bytes().map(|key| {
            let shown = self.until("[q] quit ");
            self.terminal.write_all(&[key]).unwrap();
            shown
        });
        shown.collect::<Vec<_>>().remove(0)
    }

    fn note(&mut self, note: &str) {
        self.press("n");
        self.until("note: ");
        writeln!(self.terminal, "{note}").unwrap();
    }

    fn end(mut self, last_words: &str) -> i32 {
        self.until(last_words);
        self.child.wait().unwrap().code().unwrap()
    }
}

fn book(folder: &TempDir) -> String {
    fs::read_to_string(folder.path().join("book.md")).unwrap()
}

#[test]
fn a_text_goes_through_check_review_errata_and_a_baseline() {
    let folder = folder(&[("book.md", BOOK.as_bytes())]);
    let (status, out, _) = run(&folder, "check book.md --format brief");
    assert_eq!((status, out.lines().count()), (1, 3), "{out}");

    let mut review = Review::start(&folder);
    let first = review.press("r");
    assert!(
        first.contains("16y") && first.contains("p. 4, art. 7"),
        "{first}"
    );
    review.note("seen on p. 5, JS");
    review.press("poq");
    assert_eq!(review.end("0 left undecided"), 0);
    let decided = BOOK
        .replace("16y", "10y")
        .replace(
            "328$.",
            "328$. <!-- corrigenda: printer, seen on p. 5, JS -->",
        )
        .replace("867$.", "867$. <!-- corrigenda: sound -->");
    assert_eq!(book(&folder), decided);
    assert_eq!(run(&folder, "check book.md").0, 0);

    let errata = run(&folder, "errata book.md --format csv").1;
    let rows: Vec<&str> = errata.lines().skip(1).collect();
    let place = r#""book.md","11","5","8","","17 \times 19 = 328","#;
    assert!(rows.len() == 1 && rows[0].starts_with(place), "{errata}");
    assert!(rows[0].contains("323") && rows[0].ends_with(r#""printer","seen on p. 5, JS""#));

    assert_eq!(
        run(&folder, "check book.md --write-baseline kept.json").0,
        0
    );
    assert_eq!(run(&folder, "check book.md --baseline kept.json").0, 0);
    fs::write(folder.path().join("book.md"), decided.replace("23z", "28z")).unwrap();
    assert_eq!(run(&folder, "check book.md --baseline kept.json").0, 1);
}

#[test]
fn undo_gives_back_the_very_bytes() {
    let text = BOOK.replace('\n', "\r\n");
    let folder = folder(&[("book.md", text.as_bytes())]);
    let mut review = Review::start(&folder);
    review.press("rk");
    review.note("a --> b");
    review.press("auuuuuq");
    assert_eq!(review.end("0 changes written; 3 left undecided"), 0);
    assert_eq!(book(&folder), text);
}

#[test]
fn a_review_that_is_killed_loses_nothing_and_the_next_goes_on() {
    let folder = folder(&[("book.md", BOOK.as_bytes())]);
    let mut review = Review::start(&folder);
    review.press("s");
    review.note("ask JS");
    review.until("[q] quit ");
    review.child.kill().and(review.child.wait()).unwrap();

    let mut review = Review::start(&folder);
    let next = review.press("q");
    assert!(next.contains("2 left") && next.contains("ask JS"), "{next}");
    assert_eq!(review.end("undecided"), 0);
}

#[test]
fn a_file_that_has_changed_meanwhile_is_not_overwritten() {
    let folder = folder(&[("book.md", BOOK.as_bytes())]);
    let mut review = Review::start(&folder);
    review.until("[q] quit ");
    fs::write(folder.path().join("book.md"), "newer").unwrap();
    review.terminal.write_all(b"s").unwrap();
    assert_eq!(review.end("changed meanwhile"), 2);
    assert_eq!(book(&folder), "newer");
}

#[test]
fn without_a_terminal_review_refuses() {
    let folder = folder(&[("book.md", BOOK.as_bytes())]);
    let (status, _, errors) = run(&folder, "review book.md");
    assert!(
        status == 2 && errors.contains("needs a terminal"),
        "{errors}"
    );
}

#[test]
fn fix_only_makes_the_repairs_that_are_named_or_none() {
    let folder = folder(&[("book.md", BOOK.as_bytes())]);
    let json = run(&folder, "check book.md --format json").1;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    let id = |piece: &str| {
        let mut claims = json["documents"][0]["claims"].as_array().unwrap().iter();
        let claim = claims.find(|it| it["printed"].as_str().unwrap().contains(piece));
        claim.unwrap()["id"].as_str().unwrap()
    };
    let only = format!("fix book.md --only {}", id("16y"));
    assert!(run(&folder, &only).1.contains("+$$y^3 + 5y^2 + 10y"));
    for other in ["unknown", id("23z")] {
        assert_eq!(run(&folder, &format!("{only} --write --only {other}")).0, 2);
    }
    assert_eq!(book(&folder), BOOK);
    assert_eq!(run(&folder, &format!("{only} --write")).0, 0);
    assert_eq!(book(&folder), BOOK.replace("16y", "10y"));
}
