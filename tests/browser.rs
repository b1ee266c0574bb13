//! The HTML report in real Chromium: `cargo test --test browser -- --ignored`.

mod chromium;

use std::collections::{BTreeMap, BTreeSet};
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};
use std::{fs, thread};

use tempfile::TempDir;

use chromium::Browser;

/// Each way in leaves `window.breached`, an element of class `planted`, or a request to `ORIGIN`.
const HOSTILE: &str = r#"# Title </title><script>window.breached = 1</script>

<script>window.breached = 2</script>

<img class="planted" src="ORIGIN/a.png" onerror="window.breached = 3">

<link rel="stylesheet" href="ORIGIN/b.css"><style>@import "ORIGIN/c.css";</style>

<iframe class="planted" src="ORIGIN/d"></iframe><meta http-equiv="refresh" content="0; url=ORIGIN/e">

A [link](javascript:window.breached=4), <a href="javascript:window.breached=5">another</a>,
an image ![plate](ORIGIN/f.png) and <b class="planted" onmouseover="window.breached = 6">bold</b>.

$\operatorname{<img class="planted" src="ORIGIN/g.png">}$ and $\operatorname{\lt iframe\gt}$ and
$\text{</math><img class="planted" src="ORIGIN/h.png">}$ and $\href{javascript:window.breached=7}{x}$.

| "><svg class="planted" onload="window.breached = 8"> | `</code><iframe>` |
|---|---|
| 1 | 2 |

## Example 1 "><img class="planted" src="ORIGIN/i.png">

Solve the equation $x^3 - 2x - 5 = 0$. Ans. $x = 2.0945614815$.

The last words.
"#;

/// The whole note of the current claim is on the screen, and so are its marked characters, with
/// nothing over them. Of marks that are farther apart than their column is wide, the first must show.
const BOTH_IN_VIEW: &str = "(() => {
    const shows = (it, x, y) => it.contains(document.elementFromPoint(x, y));
    const note = document.querySelector('.note.current'), box = note.getBoundingClientRect();
    const wrong = [...document.querySelectorAll('.claim.current :is(.wrong, .wanting)')];
    const marks = wrong.length ? wrong : [document.querySelector('.claim.current')];
    const [first, room] = [marks[0].getClientRects()[0], marks[0].closest('.body').clientWidth];
    return shows(note, box.left + 5, box.top + 2) && shows(note, box.right - 5, box.bottom - 2)
        && marks.every((mark, index) => {
            const {left, right, top, height} = mark.getClientRects()[0];
            return index > 0 && Math.max(right, first.right) - Math.min(left, first.left) > room - 20
                || shows(mark.closest('a'), (left + Math.min(right, left + room)) / 2, top + height / 2);
        });
})()";

/// The verdict, cause, method and link of a row.
type Erratum = BTreeMap<String, String>;

#[test]
#[ignore = "needs chromium and chromedriver"]
fn a_reader_filters_the_errata_and_follows_them_into_the_text() {
    let (_out, browser) = beecroft();
    let all = errata(&browser);

    for name in ["verdict", "cause", "method"] {
        let value = all
            .iter()
            .map(|row| &row[name])
            .find(|it| !it.is_empty())
            .unwrap();
        let mut kept = all.clone();
        kept.retain(|row| &row[name] == value);
        assert!(
            name == "verdict" || kept.len() < all.len(),
            "one {name} only"
        );
        choose(&browser, name, value);
        assert_eq!(errata(&browser), kept, "{name} = {value}");
        choose(&browser, name, "");
        assert_eq!(errata(&browser), all);
    }

    choose(&browser, "cause", "copy");
    let slips = errata(&browser);
    let [here, next] = [0, 1].map(|step| &slips[slips.len() / 2 + step]["link"]);
    assert_eq!(browser.value(&in_view(here)), false);
    browser.click(&format!("#errata a[href='{here}']"));
    browser.until(&arrived(here));
    browser.press("j");
    browser.until(&arrived(next));
    browser.press("k");
    browser.until(&arrived(here));
    assert_quiet(&browser);
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn every_fault_is_in_view_with_its_note_on_a_wide_screen_and_a_narrow_one() {
    let (_out, browser) = beecroft();
    let faults = browser
        .value("[...document.querySelectorAll('.note[data-verdict=differs]')].map(it => it.id)");
    let faults: BTreeSet<String> = serde_json::from_value(faults).unwrap();
    assert!(faults.len() > 50);
    for width in [1280, 390] {
        browser.resize(width, 800);
        browser.press("\u{e00c}");
        browser.value("scrollTo(0, 0)");
        let mut seen = BTreeSet::new();
        for stop in 1..=faults.len() {
            browser.press("j");
            let position = format!("{stop} of {}", faults.len());
            browser.until(&format!("position.value == '{position}' && {BOTH_IN_VIEW}"));
            let id = browser.value("document.querySelector('.note.current').id");
            seen.insert(id.as_str().unwrap().to_owned());
            // A reader who has scrolled down to the notes goes on from the same fault.
            browser.value("document.querySelector('.note.current').closest('.passage').scrollIntoView({block: 'end'})");
        }
        assert_eq!(seen, faults);
    }
    assert_quiet(&browser);
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn the_address_keeps_the_filters_and_the_claim() {
    let (out, browser) = beecroft();
    let all = errata(&browser);
    let hash = |selector: &str| {
        let id = browser.value(&format!("document.querySelector('{selector}').id"));
        format!("#{}", id.as_str().unwrap())
    };
    let (sound, slip) = (hash("mtable .claim.agrees[id]"), &all[0]["link"]);
    choose(&browser, "verdict", "differs");
    browser.click(&format!("#errata a[href='{slip}']"));
    browser.until(&arrived(slip));
    browser.value(&format!(
        "document.querySelector('{sound}').scrollIntoView()"
    ));
    browser.until(&in_view(&sound));
    browser.click(&sound);
    browser.until(&format!("{} && {BOTH_IN_VIEW}", arrived(&sound)));
    browser.value("history.back()");
    browser.until(&format!("location.hash == '{slip}'"));
    browser.value("history.forward()");
    browser.until(&format!("location.hash == '{sound}'"));

    let kept = errata(&browser);
    assert!(kept.len() < all.len());
    browser.reload();
    browser.until(&format!("{} && {BOTH_IN_VIEW}", arrived(&sound)));
    assert_eq!(errata(&browser), kept);
    browser.click("#clear");
    assert_eq!(
        (errata(&browser), browser.value("location.search")),
        (all, "".into())
    );
    assert_quiet(&browser);

    browser.open(&out.path().join("index.html"));
    browser.click("#by-faults");
    let counts = browser.value(
        "[...document.querySelectorAll('.entry')].sort((a, b) => a.offsetTop - b.offsetTop)
            .map(it => parseInt(it.querySelector('.account').textContent) || 0)",
    );
    let counts: Vec<u32> = serde_json::from_value(counts).unwrap();
    assert!(
        counts.len() == 4 && counts.iter().rev().is_sorted(),
        "{counts:?}"
    );
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn a_cancelled_figure_is_struck() {
    let texts = TempDir::new().unwrap();
    fs::write(texts.path().join("a.md"), r"So $\cancel{12}$ goes.").unwrap();
    let out = report(texts.path());
    let browser = Browser::start();
    browser.open(&out.path().join("a.html"));
    browser.until(
        "getComputedStyle(document.querySelector('menclose')).backgroundImage.includes('gradient')",
    );
}

#[test]
#[ignore = "needs chromium and chromedriver"]
fn the_markup_of_a_hostile_text_stays_inert() {
    let (origin, visits) = server();
    let texts = TempDir::new().unwrap();
    fs::write(
        texts.path().join("hostile.md"),
        HOSTILE.replace("ORIGIN", &origin),
    )
    .unwrap();
    let out = report(texts.path());
    let browser = Browser::start();
    let assert_inert = || {
        let live = browser.value(
            "[...document.querySelectorAll('*')].filter(it =>
                it.matches('.planted, img, iframe, object, embed, meta[http-equiv=refresh]')
                || it.matches('script, style') && /breached|@import/.test(it.textContent)
                || [...it.attributes].some(({name, value}) => name.startsWith('on')
                    || /href|src/.test(name) && /^\\s*(javascript|https?):/i.test(value))
            ).map(it => it.outerHTML)",
        );
        assert_eq!(live, serde_json::json!([]));
        assert_eq!(browser.value("'breached' in window"), false);
        let policy = "!!document.querySelector('meta[http-equiv=Content-Security-Policy i]')";
        assert_eq!(browser.value(policy), true);
        assert_quiet(&browser);
    };
    browser.open(&out.path().join("index.html"));
    assert_inert();
    browser.click("a[href$='hostile.html']");
    browser.until(
        "document.readyState == 'complete' && document.body.textContent.includes('The last words.')",
    );
    assert_inert();
    assert_eq!(visits.try_iter().count(), 0);
}

/// Without this, the other tests would pass as well if the logs were always empty.
#[test]
#[ignore = "needs chromium and chromedriver"]
fn an_error_and_a_request_would_be_noticed() {
    let (origin, visits) = server();
    let folder = TempDir::new().unwrap();
    let page = folder.path().join("noisy.html");
    fs::write(
        &page,
        format!("<img src='{origin}/a.png'><script>missing()</script>"),
    )
    .unwrap();
    let browser = Browser::start();
    browser.open(&page);
    assert!(browser.errors().iter().any(|it| it.contains("missing")));
    assert!(browser.requests().contains(&format!("{origin}/a.png")));
    assert!(visits.try_recv().is_ok());
}

/// The report on the corpus, open at its longest text.
fn beecroft() -> (TempDir, Browser) {
    let out = report(&Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus"));
    let browser = Browser::start();
    browser.open(&out.path().join("index.html"));
    browser.click("a[href$='beecroft.html']");
    browser.until("document.readyState == 'complete' && !!document.querySelector('#errata')");
    (out, browser)
}

fn report(texts: &Path) -> TempDir {
    let out = TempDir::new().unwrap();
    let run = Command::new(env!("CARGO_BIN_EXE_corrigenda"))
        .args(["report", ".", "--out"])
        .arg(out.path())
        .current_dir(texts)
        .output()
        .unwrap();
    assert!(
        run.status.success(),
        "{}",
        String::from_utf8_lossy(&run.stderr)
    );
    out
}

/// A loopback server that notes each visit and hangs up.
fn server() -> (String, Receiver<()>) {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let origin = format!("http://{}", listener.local_addr().unwrap());
    let (note, visits) = channel();
    thread::spawn(move || listener.incoming().try_for_each(|_visit| note.send(())));
    (origin, visits)
}

/// The rows of the errata that can be seen.
fn errata(browser: &Browser) -> Vec<Erratum> {
    let rows = browser.value(
        "[...document.querySelectorAll('table#errata tr[data-verdict]')]
            .filter(row => row.checkVisibility())
            .map(row => ({...row.dataset, link: row.querySelector('a[href^=\"#f-\"]').hash}))",
    );
    serde_json::from_value(rows).unwrap()
}

/// The empty value lifts the filter.
fn choose(browser: &Browser, name: &str, value: &str) {
    browser.click(&format!(
        "form#filters select[name={name}] option[value='{value}']"
    ));
}

fn in_view(link: &str) -> String {
    format!(
        "(box => box.height > 0 && box.top >= 0 && box.top < innerHeight)
            (document.querySelector('{link}').getBoundingClientRect())"
    )
}

fn arrived(link: &str) -> String {
    format!("location.hash == '{link}' && {}", in_view(link))
}

fn assert_quiet(browser: &Browser) {
    assert_eq!(browser.errors(), [""; 0]);
    let mut requests = browser.requests();
    assert!(!requests.is_empty(), "not even the page was logged");
    requests.retain(|url| !url.starts_with("file:///") && !url.starts_with("data:"));
    assert_eq!(requests, [""; 0]);
}
