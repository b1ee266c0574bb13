//! Tells the files of a report from a user's own. Each ends in a comment that names it, such as
//! `<!-- Written by corrigenda as index.html; the next report replaces it. -->`, so that a copy
//! under another name is the user's.

use super::pages::stem;

/// How `report.md` opened before files were signed.
const UNSIGNED_MARKDOWN: &str = "# Corrigenda

| Text | Claims | Agrees | Close | Differs | Carried | Unchecked |
|---|--:|--:|--:|--:|--:|--:|
| ";

pub fn signature(name: &str) -> String {
    format!("\n<!-- Written by corrigenda as {name}; the next report replaces it. -->\n")
}

/// Whether `report` wrote these contents to a file of this name.
pub fn is_signed(name: &str, contents: &str) -> bool {
    let signature = signature(name);
    contents.trim_end().ends_with(signature.trim())
        || (!contents.contains("<!-- Written by corrigenda as ")
            && has_first_form(name, &contents.replace('\r', "")))
}

/// Version 0.1.0 signed nothing, so its files are known by the markup of its templates.
fn has_first_form(name: &str, contents: &str) -> bool {
    let is_rendered = contents.trim_start().starts_with("<!");
    match name {
        "report.md" => contents.starts_with(UNSIGNED_MARKDOWN),
        "index.html" => is_rendered && contents.contains("<h1 class=\"work\">Corrigenda</h1>"),
        _ => {
            is_rendered
                && contents.contains("<a class=\"home\" href=\"index.html\">Corrigenda</a>")
                && path_shown(contents).is_some_and(|path| is_page_of(name, &path))
        }
    }
}

/// The path of its text that a page shows. Any escaped character gives the same stem as `&`.
fn path_shown(page: &str) -> Option<String> {
    let path = page.split_once("<p class=\"path\">")?.1.split('<').next()?;
    let entities = ["&lt;", "&gt;", "&quot;", "&#39;", "&amp;"];
    let unescape = |path: String, entity| path.replace(entity, "&");
    Some(entities.into_iter().fold(path.to_owned(), unescape))
}

/// `book.html` and `book-2.html` can be pages of `book.md`.
fn is_page_of(name: &str, path: &str) -> bool {
    let rest = name.strip_prefix(&stem(path));
    let is_count = |rest: &str| {
        rest.strip_prefix('-')
            .is_some_and(|n| n.parse::<u32>().is_ok())
    };
    rest.and_then(|rest| rest.strip_suffix(".html"))
        .is_some_and(|rest| rest.is_empty() || is_count(rest))
}
