//! The errata alone, as markdown, CSV, LaTeX or TEI: "p. 12, art. 34: for `16y` read `10y`".

mod latex;
mod tex;

use std::collections::HashSet;

use super::Checked;
use super::claim::{ClaimRecord, claims};
use super::escape::{self, one_line};
use crate::audit::{Cause, Finding, Ruling, Verdict};
use crate::source::{Document, Span};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum ErrataFormat {
    Markdown,
    Csv,
    Latex,
    Tei,
}

/// The errata of one text. Every string in it is on one line, without control characters.
pub struct ErrataList {
    path: String,
    errata: Vec<Erratum>,
}

struct Erratum {
    line: usize,
    /// The page, the article and the example, each empty if it is not known.
    place: [String; 3],
    /// The place in words, or the line where the text shows no page.
    cited: String,
    scan: Option<String>,
    printed: String,
    /// It is LaTeX, and so is its reading.
    is_formula: bool,
    read: Read,
    cause: &'static str,
    note: String,
}

enum Read {
    /// What should stand in the text.
    Reading(String),
    /// What is wrong, where no one reading mends it.
    Remark(String),
}

/// Which faults are listed.
#[derive(Clone, Copy, clap::Args)]
pub struct ErrataScope {
    /// Leave out the slips of the copy, unless a ruling says that the page has them too
    #[arg(long)]
    no_transcription: bool,
    /// Also list what is wrong only because of an earlier fault
    #[arg(long)]
    carried: bool,
}

pub fn of(checked: &Checked, scope: ErrataScope) -> ErrataList {
    let (mut left_out, mut spans) = (HashSet::new(), HashSet::new());
    let mut errata = Vec::new();
    for (claim, finding) in claims(checked).iter().zip(&checked.audit.findings) {
        let is_copys = finding.cause == Some(Cause::Copy)
            || claim.carried_from.is_some_and(|id| left_out.contains(id));
        let is_listed =
            finding.is_erratum() || (scope.carried && finding.verdict == Verdict::Carried);
        if is_copys && scope.no_transcription && !finding.sic && finding.reading.is_none() {
            left_out.insert(claim.id);
        } else if is_listed && spans.insert(finding.span) {
            errata.push(erratum(&checked.document, claim, finding));
        }
    }
    ErrataList {
        path: one_line(&checked.path),
        errata,
    }
}

fn erratum(document: &Document, claim: &ClaimRecord, finding: &Finding) -> Erratum {
    let whole = (finding.repair.iter()).fold(finding.span, |all, edit| all.to(edit.span));
    let place = claim.place;
    let line = place.page.is_none().then(|| format!("line {}", claim.line));
    let cited: Vec<String> = place.cited().into_iter().chain(line).collect();
    Erratum {
        line: claim.line,
        place: [place.page, place.article, place.example].map(|it| one_line(it.unwrap_or(""))),
        cited: one_line(&cited.join(", ")),
        scan: claim.scan.clone(),
        printed: one_line(whole.of(&document.text)),
        is_formula: is_formula(document, whole),
        read: match claim.reading.or(claim.repaired.as_deref()) {
            Some(reading) => Read::Reading(one_line(reading)),
            None => Read::Remark(one_line(claim.headline.or(claim.computed).unwrap_or(""))),
        },
        cause: match (finding.ruling, finding.cause) {
            (Some(Ruling::Printer), _) => "printer",
            (_, Some(cause)) => cause.name(),
            _ if finding.verdict == Verdict::Carried => "carried",
            _ if finding.reading.is_some() => "emended",
            _ => Cause::Undetermined.name(),
        },
        note: one_line(claim.note.unwrap_or("")),
    }
}

fn is_formula(document: &Document, span: Span) -> bool {
    let blocks = &document.blocks;
    let block = blocks.get(blocks.partition_point(|block| block.span.end <= span.start));
    block
        .iter()
        .flat_map(|block| &block.parts)
        .any(|part| part.kind.is_latex() && part.span.contains(span))
}

pub fn written(lists: &[ErrataList], format: ErrataFormat) -> String {
    match format {
        ErrataFormat::Markdown => format!(
            "# Errata\n{}",
            lists.iter().map(markdown).collect::<String>()
        ),
        ErrataFormat::Csv => csv(lists),
        ErrataFormat::Latex => latex::document(lists),
        ErrataFormat::Tei => tei(lists),
    }
}

fn markdown(list: &ErrataList) -> String {
    let mut text = format!("\n## {}\n\n", escape::markdown(&list.path));
    if list.errata.is_empty() {
        return text + "None were found.\n";
    }
    text += "| place | for | read | cause | note |\n|---|---|---|---|---|\n";
    for erratum in &list.errata {
        // A renderer that knows no mathematics must find no markup in a formula.
        let quoted = |printed: &str| match tex::formula(printed) {
            Some(formula) if erratum.is_formula && !formula.contains(['|', '<', '[', '*']) => {
                format!("${}$", formula.trim())
            }
            _ => escape::markdown_code(printed),
        };
        let cited = escape::markdown(&erratum.cited);
        let place = match &erratum.scan {
            Some(scan) => format!("[{cited}](<{}>)", scan.replace('|', "%7C")),
            None => cited,
        };
        let read = match &erratum.read {
            Read::Reading(reading) => quoted(reading),
            Read::Remark(remark) => escape::markdown(remark),
        };
        let (printed, note) = (quoted(&erratum.printed), escape::markdown(&erratum.note));
        let cause = erratum.cause;
        text += &format!("| {place} | {printed} | {read} | {cause} | {note} |\n");
    }
    text
}

/// Every cell is quoted, since some spreadsheets also part cells at a semicolon, and one that a
/// spreadsheet would run opens with an apostrophe.
fn csv(lists: &[ErrataList]) -> String {
    let cell = |text: &str| {
        let would_run = text.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        let guard = if would_run { "'" } else { "" };
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    };
    let mut text = String::from("file,line,page,article,example,for,read,cause,note\n");
    for ErrataList { path, errata } in lists {
        for it in errata {
            let (Read::Reading(read) | Read::Remark(read)) = &it.read;
            let ([page, article, example], line) = (&it.place, &it.line.to_string());
            let cells = [
                path,
                line,
                page,
                article,
                example,
                &it.printed,
                read,
                it.cause,
                &it.note,
            ];
            text += &(cells.map(cell).join(",") + "\n");
        }
    }
    text
}

fn tei(lists: &[ErrataList]) -> String {
    let xml = |text: &str| escape::html(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    let note = |kind: &str, text: &str| match text {
        "" => String::new(),
        _ => format!("\n  <note type=\"{kind}\">{}</note>", xml(text)),
    };
    let item = |it: &Erratum| {
        let cited = match &it.scan {
            Some(scan) => format!("<ref target=\"{}\">{}</ref>", xml(scan), xml(&it.cited)),
            None => xml(&it.cited),
        };
        let sic = format!("<sic>{}</sic>", xml(&it.printed));
        let fault = match &it.read {
            Read::Reading(read) => format!("<choice>{sic}<corr>{}</corr></choice>", xml(read)),
            Read::Remark(remark) => sic + &note("remark", remark),
        };
        let notes = note("cause", it.cause) + &note("editorial", &it.note);
        format!(
            "<item n=\"{}\">\n  <label>{cited}</label>\n  {fault}{notes}\n</item>\n",
            it.line
        )
    };
    let division = |list: &ErrataList| {
        let body = match list.errata.iter().map(item).collect::<String>() {
            items if items.is_empty() => "<p>None were found.</p>".to_owned(),
            items => format!("<list>\n{items}</list>"),
        };
        format!(
            "<div type=\"errata\">\n<head>{}</head>\n{body}\n</div>\n",
            xml(&list.path)
        )
    };
    let sources = lists
        .iter()
        .map(|it| format!("<bibl>{}</bibl>", xml(&it.path)));
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc>
<titleStmt><title>Errata</title></titleStmt>
<publicationStmt><p>Compiled with corrigenda.</p></publicationStmt>
<sourceDesc>{}</sourceDesc>
</fileDesc></teiHeader>
<text><body>
{}</body></text>
</TEI>
"#,
        sources.collect::<String>(),
        lists.iter().map(division).collect::<String>()
    )
}
