//! MathML, TEI and entities: `<msup><mi>x</mi><mn>2</mn></msup>` becomes `{x}^{2}`.

use pulldown_cmark::{Event, Parser};

use super::{Pattern, Tidy};
use crate::source::marks::{BLANK, LEVEL, LOWER, RAISE, TAIL};

static FORMULA: Pattern = Pattern::new(
    &["math>", "formula>"],
    r"(?s)(<(?:(?:m|mml):)?(?:math|formula)(?:\s[^<>]*[^<>/])?>)(.*?)(</(?:(?:m|mml):)?(?:math|formula)>)",
);
static ANNOTATION: Pattern = Pattern::new(
    &["annotation"],
    r"(?s)(<(?:m:|mml:)?annotation[\s>-].*?</(?:m:|mml:)?annotation(?:-xml)?>)",
);
static MATHML: Pattern = Pattern::new(
    &["</mi>", "</mn>", ":mi>", ":mn>"],
    r"<(/?)(?:m:|mml:)?(semantics|m(?:[ion]|row|style|padded|space|text|frac|sqrt|root|su[bp]|subsup|fenced|t[rd]|table|over|under|underover|enclose|multiscripts|phantom))((?:\s[^<>]*)?/?>)",
);
static INLINE: Pattern = Pattern::new(
    &["<hi", "<lb", "<span", "<var", "<font"],
    r"<(/?)(hi|lb|span|var|font)((?:\s[^<>]*)?/?>)",
);
static AMPERSAND: Pattern = Pattern::new(&["&amp;"], r"(&amp)(;)");
static ENTITY: Pattern = Pattern::new(&["&"], r"(&#?[0-9A-Za-z]{2,16};)");

/// `ORDER`, as a string.
const ROOT: &str = "\u{7}";

pub fn tidy(text: &mut Tidy) {
    text.rewrite(&ANNOTATION, &[""], BLANK);
    for [_, open, inner, close, _] in text.matches(&FORMULA) {
        let held = inner.of(&text.0);
        let is_delimited = held.trim().starts_with('$');
        let [left, right] = if is_delimited {
            ["", ""]
        } else {
            [r"\(", r"\)"]
        };
        text.put(inner, &held.replace(['\n', '\r'], " "), ' ');
        text.put(open, left, BLANK);
        text.put(close, right, BLANK);
    }
    mathml(text);
    inline(text);
    for [_, entity, ..] in text.matches(&ENTITY) {
        let decoded = Parser::new(entity.of(&text.0)).find_map(|event| match event {
            Event::Text(decoded) if decoded.chars().count() == 1 => decoded.chars().next(),
            _ => None,
        });
        if let Some(letter) = decoded.filter(|letter| *letter != '&' && !letter.is_control()) {
            text.put(entity, &letter.to_string(), TAIL);
        }
    }
    text.rewrite(&AMPERSAND, &["", "&"], BLANK);
}

/// What stands for an element's opening tag, after each child but the last, and for its closing tag.
fn spelling(element: &str) -> (&'static str, &'static [&'static str], &'static str) {
    match element {
        "mfrac" => (r"\frac{", &["}{"], "}"),
        "mroot" => ("{", &[ROOT], "}"),
        "msup" => ("", &["^{"], "}"),
        "msub" => ("", &["_{"], "}"),
        "msubsup" => ("", &["_{", "}^{"], "}"),
        "msqrt" => (r"\sqrt{", &[], "}"),
        "mtext" => (r"\text{", &[], "}"),
        "mfenced" => ("(", &[], ")"),
        "mtr" => ("", &[], r"\\"),
        "mtd" => ("", &[], "&"),
        "mi" | "mn" | "mo" | "mrow" | "mstyle" | "mpadded" | "mtable" | "semantics" => {
            ("", &[], "")
        }
        _ => ("\u{fffd}", &[], ""),
    }
}

fn mathml(text: &mut Tidy) {
    // For each open element, what is still to follow its children.
    let mut open: Vec<std::slice::Iter<&str>> = Vec::new();
    for [tag, slash, name, end, _] in text.matches(&MATHML) {
        let (opening, between, closing) = spelling(name.of(&text.0));
        let is_empty = end.of(&text.0).ends_with("/>");
        if slash.is_empty() && !is_empty {
            open.push(between.iter());
            text.put(tag, opening, BLANK);
            continue;
        }
        let closing = if is_empty { "" } else { closing };
        open.pop_if(|_| !is_empty);
        let next = open.last_mut().and_then(Iterator::next);
        text.put(
            tag,
            &(closing.to_owned() + next.copied().unwrap_or_default()),
            BLANK,
        );
    }
}

/// Tags that only set a look, but for those that raise or lower.
fn inline(text: &mut Tidy) {
    let mut scripts: Vec<bool> = Vec::new();
    for [tag, slash, _, end, _] in text.matches(&INLINE) {
        let attributes = end.of(&text.0);
        let has = |looks: [&str; 2]| {
            let mut words = attributes.split(|c: char| !c.is_ascii_alphabetic());
            words.any(|word| looks.contains(&word))
        };
        let mark = if !slash.is_empty() {
            scripts.pop().unwrap_or(false).then_some(LEVEL)
        } else if attributes.ends_with("/>") {
            None
        } else {
            let raised = has(["sup", "superscript"]).then_some(RAISE);
            let mark = raised.or(has(["sub", "subscript"]).then_some(LOWER));
            scripts.push(mark.is_some());
            mark
        };
        text.put(tag, &String::from_iter(mark), BLANK);
    }
}
