//! The habits of plain type: `[root 3]A` for a cube root, `[alpha]`, and the dot of `3·4`.

use super::{Pattern, Tidy};
use crate::source::Span;
use crate::source::marks::{BLANK, REMAINDER, TAIL, TIMES};

static NAMED: Pattern = Pattern::new(&["["], r"(\[([A-Za-z]{2,7}|f|[34]root|cube root)\])");
static ROOT: Pattern = Pattern::new(&["[root "], r"(\[root)( )[0-9a-z]+\]");
static DOT: Pattern = Pattern::new(&["·", r"\cdot"], r"(·|\\cdot)[ \x01]*([0-9]+)");

static LEFT_OVER: Pattern = Pattern::new(
    &["÷", r"\div", "/", " : "],
    r"(?x-u) (?:(?u:÷)|\\div|/|:) [\ &]* [0-9,]+ [\ &]* = [\ &]* [0-9]+(?:,[0-9]{3})* \$?
      ( [,;]? (?:\s|\\[\ ,;]|\\q?quad)* (?:\\(?:text|mathrm|mbox)\{)? ,?\s* (?:(?:with|and)\s+)? (?:(?:a|the)\s+)?
        (?:[Rr]emainder|[Rr]em\.?|[Rr]este?|[Rr]\.?) (?:\s+(?:of|is))? \s*\}? (?:\s|\\[\ ,;])* ) \$? [0-9]",
);

const NAMES: &str = "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ \
    lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ \
    Theta Θ Pi Π Sigma Σ Phi Φ Omega Ω f f oo ∞ root √ sqrt √ 3root ∛ 4root ∜ deg °";

pub fn tidy(text: &mut Tidy) {
    let names: Vec<&str> = NAMES.split(' ').collect();
    for [_, whole, name, ..] in text.matches(&NAMED) {
        let name = name.of(&text.0).replace("cube ", "3");
        // In LaTeX these brackets are a part of the formula: `\sqrt[mu]{2}`, `\left[f\right]`.
        let before = text.0[..whole.start].trim_end_matches(|c: char| c.is_ascii_lowercase());
        if let Some(pair) = names.chunks(2).find(|pair| pair[0] == name)
            && !before.ends_with('\\')
        {
            text.put(whole, pair[1], TAIL);
        }
    }
    text.rewrite(&ROOT, &["√", "["], TAIL);
    text.rewrite(&LEFT_OVER, &[&REMAINDER.to_string()], TAIL);
    dots(text);
}

/// A text that raises its decimal points shows it, by a dot that could hardly multiply.
fn dots(text: &mut Tidy) {
    let (mut points, mut doubtful): (usize, Vec<Span>) = (0, Vec::new());
    for [_, dot, figures, ..] in text.matches(&DOT) {
        let before = text.0[..dot.start].trim_end_matches([' ', BLANK]);
        let rest = before.trim_end_matches(|c: char| c.is_ascii_digit());
        let (whole, places) = (&before[rest.len()..], figures.of(&text.0));
        let name = rest.trim_end_matches([' ', '-', '−']).strip_suffix('=');
        let is_value = name.is_some_and(|it| it.trim_end().ends_with(char::is_alphabetic))
            && text.0[figures.end..].starts_with(['$', ',', '.', '\n', '\r']);
        if whole.is_empty() {
            points += usize::from(before.ends_with(['=', '+', '-', '−', '$']));
        } else if whole == "0" || places.starts_with('0') || places.len() > 3 || is_value {
            points += 1;
        } else {
            doubtful.push(dot);
        }
    }
    if points * POINTS_AMONG < doubtful.len() {
        for dot in doubtful {
            text.put(dot, &TIMES.to_string(), TAIL);
        }
    }
}

/// The dots multiply unless one in this many is seen to be a point.
const POINTS_AMONG: usize = 5;
