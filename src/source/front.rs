//! The fields of a text's front matter, in YAML or TOML, that stand on one line.

use std::sync::LazyLock;

use regex::Regex;

use super::marks::{BLANK, TAIL};
use super::{Span, pattern};

/// No more bytes of front matter are searched.
const REACH: usize = 20_000;

static MATTER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?mR)\A\x{feff}?(?:---|\+\+\+) *$(?s:.)*?^(?:---|\+\+\+|\.\.\.) *$")
});
static FIELD: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r#"(?mR)^([A-Za-z0-9_-]+) *[:=] *(?:"(.*)"|'(.*)'|([^>|\s].*?))(?: +#.*| *)$"#)
});

/// The value of a field, without its quotation marks.
pub fn field(text: &str, name: &str) -> Option<Span> {
    let matter = MATTER.find(&text[..text.floor_char_boundary(REACH)])?;
    let groups = FIELD
        .captures_iter(matter.as_str())
        .find(|it| &it[1] == name)?;
    let value = groups.iter().flatten().last()?;
    Some(Span::new(value.start(), value.end()))
}

/// The same, as it is meant to be read.
pub fn words(text: &str, name: &str) -> Option<String> {
    let value = field(text, name)?.of(text);
    Some(value.replace("\\\"", "\"").replace([BLANK, TAIL], ""))
}
