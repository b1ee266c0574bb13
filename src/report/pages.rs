//! The HTML and markdown of `report`, through templates that are built into the program.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Serialize;
use sha2::{Digest, Sha256};
use tera::{Context, Kwargs, State, Tera, TeraResult, Value};

use super::claim::{ClaimRecord, ExampleRef, claims};
use super::edition::{Edition, Note};
use super::{Checked, Tally, escape};

/// One file of the report.
pub struct Page {
    /// A plain file name, with no folder.
    pub name: String,
    pub contents: String,
}

/// A report, to which texts are added one at a time.
pub struct Site {
    tera: Tera,
    entries: Vec<IndexEntry>,
    /// The stems of the pages so far, in lower case, since a file system may ignore case.
    taken: HashSet<String>,
    total: Tally,
    /// The one script of the pages, and the hash by which their security policy admits it.
    script: String,
    script_hash: String,
}

impl Site {
    /// Each pair is the name and the text of a template, which displaces any built-in namesake.
    pub fn new(own: &[(String, String)]) -> TeraResult<Site> {
        let mut templates = BTreeMap::from_iter(TEMPLATES.iter().copied());
        templates.extend(own.iter().map(|(name, text)| (&**name, &**text)));
        // A browser hashes a script after it has made the line ends uniform.
        let script = templates.remove(SCRIPT).unwrap_or("").replace('\r', "");
        let mut tera = Tera::new();
        tera.register_filter("md", |text: &str, _: Kwargs, _: &State| {
            escape::markdown(text)
        });
        tera.register_filter("md_code", |text: &str, _: Kwargs, _: &State| {
            escape::markdown_code(text)
        });
        tera.add_raw_templates(templates)?;
        Ok(Site {
            tera,
            entries: Vec::new(),
            taken: HashSet::from(["index".to_owned()]),
            total: Tally::default(),
            script_hash: BASE64_STANDARD.encode(Sha256::digest(&script)),
            script,
        })
    }

    /// Enters a text in the index, and gives its own page.
    pub fn add(&mut self, checked: &Checked) -> TeraResult<Page> {
        let claims = claims(checked);
        let tally = Tally::of(&checked.audit.findings, &checked.audit.givens);
        let sections: Vec<Section> = claims
            .chunk_by(|a, b| a.example == b.example)
            .map(Section::new)
            .collect();
        let mut context = Context::new();
        context.insert("path", &checked.path);
        context.insert("summary", &tally.to_string());
        context.insert("sections", &sections);
        let edition = Edition::of(checked);
        context.insert("edition", &edition);
        context.insert("tally", &tally);
        context.insert("causes", &causes(&claims));
        context.insert("script", &self.script);
        context.insert("script_hash", &self.script_hash);
        let by_author = |note: &&Note| note.claim.cause == Some("author");
        let historical = edition.notes.iter().filter(by_author);
        let page = Page {
            name: self.page_name(&checked.path),
            contents: self.render("text.html", &context)?,
        };
        self.entries.push(IndexEntry {
            path: checked.path.clone(),
            page: page.name.clone(),
            title: edition.title.clone(),
            causes: causes(&claims),
            historical: historical.map(Value::from_serializable).collect(),
            tally,
            markdown: self.render("text.md", &context)?,
        });
        self.total
            .add(&checked.audit.findings, &checked.audit.givens);
        Ok(page)
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// `index.html` and `report.md`.
    pub fn finish(self) -> TeraResult<Vec<Page>> {
        let mut context = Context::new();
        context.insert("texts", &self.entries);
        context.insert("total", &self.total);
        let mut causes: BTreeMap<&str, usize> = BTreeMap::new();
        for (cause, count) in self.entries.iter().flat_map(|entry| &entry.causes) {
            *causes.entry(cause).or_default() += count;
        }
        context.insert("total_causes", &causes);
        let page = |name: &str| -> TeraResult<Page> {
            Ok(Page {
                name: name.to_owned(),
                contents: self.render(name, &context)?,
            })
        };
        ["index.html", "report.md"].into_iter().map(page).collect()
    }

    fn render(&self, template: &str, context: &Context) -> TeraResult<String> {
        let page = self.tera.render(template, context)?;
        Ok(page.replace(escape::is_unprintable, "\u{fffd}"))
    }

    /// A name that no other page has.
    fn page_name(&mut self, path: &str) -> String {
        let own = stem(path);
        let mut stem = own.clone();
        let mut copies = 1;
        while !self.taken.insert(stem.to_lowercase()) {
            copies += 1;
            stem = format!("{own}-{copies}");
        }
        format!("{stem}.html")
    }
}

/// The stem of a text's page, which needs no escaping in a link.
pub fn stem(path: &str) -> String {
    let own = Path::new(path)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let plain = own.replace(|c: char| !c.is_alphanumeric() && c != '_', "-");
    let short: String = plain.chars().take(STEM_LENGTH).collect();
    match short.trim_matches('-') {
        "" => "text".to_owned(),
        stem => stem.to_owned(),
    }
}

/// At four bytes to a character, this leaves a file name within 255 bytes.
const STEM_LENGTH: usize = 56;

const SCRIPT: &str = "edition.js";

const TEMPLATES: &[(&str, &str)] = &[
    (SCRIPT, include_str!("../../templates/edition.js")),
    ("edition.css", include_str!("../../templates/edition.css")),
    ("bar.html", include_str!("../../templates/bar.html")),
    ("key.html", include_str!("../../templates/key.html")),
    ("note.html", include_str!("../../templates/note.html")),
    ("given.html", include_str!("../../templates/given.html")),
    ("errata.html", include_str!("../../templates/errata.html")),
    ("example.html", include_str!("../../templates/example.html")),
    ("base.html", include_str!("../../templates/base.html")),
    ("index.html", include_str!("../../templates/index.html")),
    ("text.html", include_str!("../../templates/text.html")),
    ("report.md", include_str!("../../templates/report.md")),
    ("text.md", include_str!("../../templates/text.md")),
];

#[derive(Serialize)]
struct IndexEntry {
    path: String,
    page: String,
    title: String,
    causes: BTreeMap<String, usize>,
    /// The notes on the author's own errors.
    historical: Vec<Value>,
    tally: Tally,
    /// The text's own part of `report.md`.
    markdown: String,
}

/// The claims of one example, or those between two examples.
#[derive(Serialize)]
struct Section<'a> {
    title: String,
    claims: &'a [ClaimRecord<'a>],
}

impl<'a> Section<'a> {
    fn new(claims: &'a [ClaimRecord<'a>]) -> Section<'a> {
        let title = match claims.first().and_then(|claim| claim.example) {
            Some(ExampleRef { title, line }) => {
                format!("{}, line {line}", title.unwrap_or("Equation"))
            }
            None => "Outside the examples".to_owned(),
        };
        Section { title, claims }
    }
}

/// How many faults have each cause.
fn causes(claims: &[ClaimRecord]) -> BTreeMap<String, usize> {
    let count = |cause: &str| claims.iter().filter(|c| c.cause == Some(cause)).count();
    BTreeMap::from(["author", "copy", "undetermined"].map(|c| (c.to_owned(), count(c))))
}
