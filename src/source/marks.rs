//! The characters that stand in a tidy text for markup, where there is no room for LaTeX.

/// Stands where there is nothing, not even a space.
pub const BLANK: char = '\u{1}';
/// The rest of the character before it, which is longer in the original.
pub const TAIL: char = '\u{2}';
/// Opens an exponent.
pub const RAISE: char = '\u{3}';
/// Opens a subscript.
pub const LOWER: char = '\u{4}';
/// Closes an exponent or a subscript.
pub const LEVEL: char = '\u{5}';
/// Closes a numerator and opens its denominator.
pub const OVER: char = '\u{6}';
/// Parts a group into a radicand and the order of its root.
pub const ORDER: char = '\u{7}';
/// A centred dot in a text that does not raise its decimal points.
pub const TIMES: char = '\u{e}';
/// The bar of a fraction whose terms stand on the lines above and below.
pub const BAR: char = '\u{f}';
/// The words between a quotient and its remainder.
pub const REMAINDER: char = '\u{10}';

/// Stands for each byte of a formula. It means nothing to markdown, and is no letter or figure.
pub const FILLER: char = '@';

/// The LaTeX that one of these control characters stands for.
pub fn spelling(mark: char) -> Option<&'static str> {
    Some(match mark {
        BLANK | TAIL => "",
        RAISE => "^{",
        LOWER => "_{",
        LEVEL => "}",
        OVER => "}{",
        ORDER => "}^{1/",
        TIMES => "·",
        BAR => "—",
        REMAINDER => r"\text{ remainder }",
        _ => return None,
    })
}

/// Tidy text without its control characters.
pub fn spelt(text: &str) -> String {
    let mut spelt = String::with_capacity(text.len());
    for letter in text.chars() {
        spelt.push_str(spelling(letter).unwrap_or(letter.encode_utf8(&mut [0; 4])));
    }
    spelt
}

/// The length of the `TAIL` that opens the text.
pub fn tail(text: &str) -> usize {
    text.len() - text.trim_start_matches(TAIL).len()
}
