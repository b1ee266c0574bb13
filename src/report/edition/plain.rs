//! The audit's own sentences and values, typeset.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::formula::{self, Style};
use super::paint::Paint;
use crate::report::escape;
use crate::source::{Span, pattern};

/// The markup that a sentence may have quoted with its formula: scripts, italics, tags and dollars.
static QUOTED_MARKUP: LazyLock<Regex> = LazyLock::new(|| {
    let form = r"<su([bp])>([^<]*)</su[bp]>|_(\p{L}{1,3})_|</?[biu]>|\$";
    pattern(form)
});

/// Raises exponents and lowers indices, and sets in MathML what is quoted in LaTeX.
pub fn set(text: &str) -> String {
    let text = &QUOTED_MARKUP.replace_all(text, |found: &Captures| match found.get(2) {
        Some(script) => format!(
            "{}{{{}}}",
            if &found[1] == "p" { '^' } else { '_' },
            script.as_str()
        ),
        None => found.get(3).map_or("", |symbol| symbol.as_str()).to_owned(),
    });
    let mut depth = 0;
    let words: Vec<(&str, bool)> = text
        .split_inclusive(' ')
        .map(|word| {
            let is_prose = depth == 0 && is_word(word);
            depth = (depth + word.matches('{').count()).saturating_sub(word.matches('}').count());
            (word, is_prose)
        })
        .collect();
    let run = |run: &[(&str, bool)]| -> String {
        let own: String = run.iter().map(|&(word, _)| word).collect();
        match run[0].1 {
            true => escape::html(&own),
            false if own.contains('\\') => latex(&own),
            false => scripts(&own),
        }
    };
    words.chunk_by(|a, b| a.1 == b.1).map(run).collect()
}

fn is_word(word: &str) -> bool {
    let word = word.trim_end_matches([' ', ',', '.', ';', ':']);
    let is_letter = |c: char| c.is_alphabetic() || matches!(c, '\'' | '-');
    word.matches(char::is_alphabetic).count() > 1 && word.chars().all(is_letter)
}

/// A formula, and any stop after it.
pub fn latex(text: &str) -> String {
    let end = text.trim_end_matches([' ', ',', '.', ';']).len();
    let pieces = formula::pieces(
        text,
        Span::new(0, end),
        &Paint::marking("", []),
        Style::Quoted,
    );
    let markup: Vec<String> = pieces.into_iter().map(|piece| piece.html).collect();
    markup.join("<wbr>") + &text[end..]
}

fn scripts(text: &str) -> String {
    let mut html = String::new();
    let mut rest = text;
    while let Some(at) = rest.find(['^', '_']) {
        let element = if rest[at..].starts_with('^') {
            "sup"
        } else {
            "sub"
        };
        let after = &rest[at + 1..];
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let single = after.chars().next().map_or(0, char::len_utf8);
        let group = |open: char, close: char| after.strip_prefix(open)?.split_once(close);
        let (script, next) = group('{', '}')
            .or_else(|| group('(', ')'))
            .unwrap_or_else(|| after.split_at(digits.max(single)));
        let (base, script) = (symbols(&rest[..at]), symbols(script));
        html.push_str(&format!("{base}<{element}>{script}</{element}>"));
        rest = next;
    }
    html + &symbols(rest)
}

/// A letter that stands alone is a quantity, unless it may be the article.
fn symbols(text: &str) -> String {
    if matches!(text, "a " | "A ") {
        return text.to_owned();
    }
    let characters: Vec<char> = text.chars().collect();
    let runs = characters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic());
    runs.map(|run| match run {
        [letter] if letter.is_alphabetic() => format!("<var>{letter}</var>"),
        _ => escape::html(&String::from_iter(run).replace('-', "−")),
    })
    .collect()
}
