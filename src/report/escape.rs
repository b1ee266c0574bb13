//! Text from a transcription, made safe for a terminal, for HTML and for markdown.

/// The text on one line, without the control characters that a terminal would obey.
pub fn one_line(text: &str) -> String {
    let words: Vec<&str> = text
        .split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect();
    words.join(" ")
}

/// The text with each control character but the line feed and the tab written as in JSON: `\u001b`.
pub fn visible(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() && !matches!(c, '\n' | '\t') {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// Whether a page must not hold the character.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() && !c.is_ascii_whitespace()
}

/// Text that is safe both between tags and in a quoted attribute.
pub fn html(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            c if is_unprintable(c) => escaped.push('\u{fffd}'),
            c => escaped.push(c),
        }
    }
    escaped
}

/// Text that markdown shows as it is, in a heading or in a cell of a table.
pub fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for c in one_line(text).chars() {
        if "\\`*_[]<>|&$~#".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}

/// A code span for a cell of a table. A pipe ends the cell even within a span, and renderers
/// disagree on backslashes before it, so text with a pipe or a backtick is escaped instead.
pub fn markdown_code(text: &str) -> String {
    let text = one_line(text);
    if text.is_empty() || text.contains(['|', '`']) {
        markdown(&text)
    } else {
        format!("`{text}`")
    }
}
