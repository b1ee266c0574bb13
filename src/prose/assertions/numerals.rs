//! Numbers that come as several tokens: "three hundred and twenty-five", `2,0945`, `8,000,000`.

use super::Quantity;
use crate::notation::{MAX_DIGITS, Numeral};
use crate::prose::lexicon::compose;
use crate::prose::{Sense, Token, TokenKind};

pub enum Compound {
    Words(usize),
    Figures(Quantity),
}

/// The number that opens the tokens, if it has more than one, and how many it has.
pub fn run(source: &str, tokens: &[Token]) -> Option<(Compound, usize)> {
    in_words(source, tokens).or_else(|| with_commas(source, tokens))
}

fn in_words(source: &str, tokens: &[Token]) -> Option<(Compound, usize)> {
    let numeral = |at: usize| match &tokens.get(at)?.kind {
        TokenKind::Number(number)
            if tokens[at].span.of(source).starts_with(char::is_alphabetic) =>
        {
            u32::try_from(number.to_i64()?).ok()
        }
        _ => None,
    };
    let (mut parts, mut length) = (vec![numeral(0)?], 1);
    while let Some(&last) = parts.last() {
        let joint = tokens
            .get(length)
            .filter(|token| token.senses.has(Sense::And));
        let at = length + usize::from(joint.is_some());
        let is_hyphened = || source[..tokens[at].span.start].ends_with('-');
        let goes_on = |next: &u32| match (joint, *next) {
            (None, 100..) => last != *next,
            (None, 1..20) if last < 100 => {
                last % 10 == 0 && (last >= 20 || is_hyphened()) && (*next < 10 || is_hyphened())
            }
            // "Twenty and five" is a sum, but "vingt-et-un" is one number.
            _ => *next < last && (last >= 100 || is_hyphened()),
        };
        let Some(next) = numeral(at).filter(goes_on) else {
            break;
        };
        parts.push(next);
        length = at + 1;
    }
    (length > 1).then_some((Compound::Words(compose(&parts)? as usize), length))
}

/// One comma is taken for a decimal point, and several part the thousands.
fn with_commas(source: &str, tokens: &[Token]) -> Option<(Compound, usize)> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let is_group = |at: &usize| {
        let text = source.get(tokens[at - 2].span.end..tokens[*at].span.end);
        text.and_then(|text| text.strip_prefix(','))
            .is_some_and(is_digits)
    };
    let ends: Vec<usize> = (2..tokens.len()).step_by(2).take_while(is_group).collect();
    let is_thousands = ends.len() > 1 && ends.iter().all(|at| tokens[*at].span.len() == 3);
    let last = *if is_thousands {
        ends.last()
    } else {
        ends.first()
    }?;
    let span = tokens[0].span.to(tokens[last].span);
    let text = span.of(source);
    let digits = text
        .trim_start_matches(|c: char| "-−–+".contains(c) || c.is_whitespace())
        .replace(',', "");
    if !is_digits(&digits) || digits.len() > MAX_DIGITS {
        return None;
    }
    let places = if is_thousands {
        0
    } else {
        tokens[last].span.len() as u32
    };
    let size = Numeral::valued(&digits, places)?;
    let value = if text.starts_with(['-', '−', '–']) {
        -size
    } else {
        size
    };
    Some((
        Compound::Figures(Quantity::plain(value, places, span)),
        last + 1,
    ))
}
