//! A number with its noun, for messages.

/// "0 claims", "1 claim", "2 claims".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As a treatise would put it: "no real root", "1 real root", "3 real roots".
pub fn counted_or_no(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        _ => counted(count, noun),
    }
}
