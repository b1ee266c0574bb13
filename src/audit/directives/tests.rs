use super::*;
use crate::audit::{applied, audit};
use crate::source;

/// 17 × 19 is 323, and 23 × 29 is 667.
const TWO_FAULTS: &str =
    r"We have $$17 \times 19 = 328, \quad 6 \times 7 = 42, \quad 23 \times 29 = 867$$";

fn audited(text: &str) -> Audit {
    audit(&source::read(text.to_owned()))
}

/// The one claim with a ruling or a note, in a text where every ruling has an effect.
fn ruled_claim(text: &str) -> (Finding, &str) {
    let audit = audited(text);
    assert!(audit.notices.is_empty(), "{:?}", audit.notices);
    let ruled = |it: &Finding| it.ruling.is_some() || it.note.is_some();
    let ruled: Vec<Finding> = audit.findings.into_iter().filter(ruled).collect();
    assert_eq!(ruled.len(), 1, "{text}");
    (ruled[0].clone(), ruled[0].span.of(text))
}

#[test]
fn each_ruling_takes_a_note_and_decides_the_fault() {
    for (word, verdict, cause) in [
        ("printer", Verdict::Differs, Some(Cause::Copy)),
        ("author", Verdict::Differs, Some(Cause::Author)),
        ("sound", Verdict::Unchecked, None),
    ] {
        let text =
            format!(r"So $17 \times 19 = 328$. <!-- corrigenda: {word}, seen on p. 5, JS -->");
        let claim = ruled_claim(&text).0;
        assert_eq!((claim.verdict, claim.cause), (verdict, cause));
        assert_eq!(claim.note.as_deref(), Some("seen on p. 5, JS"));
        assert!(!claim.fails() && !claim.is_open());
    }
}

#[test]
fn no_word_or_mark_of_a_ruling_is_read_as_the_texts() {
    let step = "Solve $x^2 - 21x + 104 = 0$. Hence $x = 16$";
    let words = "Twenty-five added to thirty-nine makes sixty-five";
    for claim in [step, words] {
        let verdicts = |comment: &str| -> Vec<_> {
            let findings = audited(&format!("{claim}{comment}. So it is.")).findings;
            findings.iter().map(|it| (it.verdict, it.query)).collect()
        };
        assert!(!verdicts("").is_empty());
        assert_eq!(
            verdicts(" <!-- corrigenda: note, \"not\" so? -->"),
            verdicts("")
        );
    }
}

#[test]
fn a_note_alone_decides_nothing() {
    assert!(
        ruled_claim(r"So $17 \times 19 = 328$ <!-- corrigenda: note, ask JS -->")
            .0
            .fails()
    );
}

#[test]
fn a_ruling_records_a_fault_that_the_checker_missed() {
    for (before, printed) in [
        ("Solve $x^3 - 2x = 5$.", "x^3 - 2x = 5"),
        ("Hence $$u = 7v$$", "u = 7v"),
        (r"So $6 \times 7 = 42$", r"6 \times 7 = 42"),
        (r"The square $(a - b)^n$", "(a - b)^n"),
        ("It is plain. Take 0, 1, 2, 5", "Take 0, 1, 2, 5"),
    ] {
        let text = format!("{before} <!-- corrigenda: printer -->");
        let (claim, found) = ruled_claim(&text);
        assert_eq!((claim.verdict, found), (Verdict::Differs, printed));
        let givens = audited(&text).givens;
        assert!(givens.iter().all(|it| !it.span.overlaps(claim.span)));
    }
    let quoted = "Take 0, 1, 2, 5 in turn. <!-- corrigenda: author \"2, 5\" -->";
    assert_eq!(ruled_claim(quoted).1, "2, 5");
}

#[test]
fn an_emendation_is_an_erratum_even_of_a_given() {
    let text = "Solve $x^3 - 2x = 8$ <!-- corrigenda: read $x^3 - 2x = 5$, as on p. 9 -->";
    let (claim, printed) = ruled_claim(text);
    assert!(claim.is_erratum() && printed == "x^3 - 2x = 8");
    assert_eq!(claim.reading.unwrap().of(text), "x^3 - 2x = 5");
}

#[test]
fn two_faults_of_one_formula_are_ruled_apart() {
    let mut text = TWO_FAULTS.to_owned();
    for ruling in [Ruling::Author, Ruling::Sound] {
        let document = source::read(text.clone());
        let findings = audit(&document).findings;
        let open = findings.iter().find(|it| it.is_open()).unwrap();
        text = applied(&text, vec![ruled(&document, &findings, open, ruling)]);
    }
    let rulings: Vec<_> = audited(&text).findings.iter().map(|it| it.ruling).collect();
    assert_eq!(rulings, [Some(Ruling::Author), None, Some(Ruling::Sound)]);
}

#[test]
fn a_written_ruling_takes_effect_and_changes_no_other_verdict() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
    let mut tried = 0;
    for entry in std::fs::read_dir(folder).unwrap() {
        let text = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let document = source::read(text.clone());
        let findings = audit(&document).findings;
        for open in findings.iter().filter(|it| it.is_open()).take(1) {
            let edit = ruled(&document, &findings, open, Ruling::Sic);
            let after = audited(&applied(&text, vec![edit.clone()])).findings;
            let expected = findings.iter().map(|it| (it.verdict, it.id == open.id));
            let found = after.iter().map(|it| (it.verdict, it.sic));
            assert!(expected.eq(found), "{edit:?} on {}", open.span.of(&text));
            tried += 1;
        }
    }
    assert!(tried > 20);
}
