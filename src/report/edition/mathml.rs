//! LaTeX to MathML, with a guard on what goes into the converter and on what comes out.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathDisplay};

use super::latex::{self};
use crate::contain::contain;
use crate::source::Span;

/// The converter recurses once for each group, and may do so for each command.
const DEEPEST_GROUP: usize = 24;
pub const MOST_COMMANDS: usize = 160;

/// Commands that take no argument and fill tables, so that they need not be counted.
const FILLERS: &str = r"\quad \qquad \\ \, \; \hline \dots \cdots \ldots \vdots \cdot \& \color";
const ELEMENTS: &str = "math mi mn mo mtext mspace mrow mfrac msqrt mroot msub msup msubsup \
    munder mover munderover mmultiscripts mprescripts mtable mtr mtd mpadded mphantom menclose \
    mstyle";
const ATTRIBUTES: &str = "style class display displaystyle scriptlevel mathvariant lspace rspace \
    stretchy symmetric form fence separator largeop movablelimits minsize maxsize accent \
    accentunder linethickness width height depth voffset notation columnspan";

/// An inline `<math>` element that holds nothing but MathML, or `None`.
pub fn convert(source: &str, is_display: bool) -> Option<String> {
    static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(LatexToMathML::default);
    if !is_tame(source) {
        return None;
    }
    let style = if is_display {
        MathDisplay::Block
    } else {
        MathDisplay::Inline
    };
    let converted = contain(|| CONVERTER.convert_with_local_state(source, style).ok());
    let markup = converted.ok()??.mathml;
    Some(markup.replacen(
        r#"<math display="block""#,
        r#"<math displaystyle="true""#,
        1,
    ))
    .filter(|markup| is_inert(markup))
}

/// Makes a link of each element that has an attribute. MathML has no links, so the element becomes
/// a formula of its own, within HTML, within the first.
pub fn link(mut markup: &str, attribute: &str, mut opening_tag: impl FnMut() -> String) -> String {
    let mut linked = String::new();
    while let Some(start) = markup
        .find(attribute)
        .and_then(|at| markup[..at].rfind('<'))
    {
        let mut depth = 0;
        let mut tags = markup[start..].split_inclusive('>');
        let mut end = start;
        while let Some(tag) = tags.next().filter(|_| depth > 0 || end == start) {
            depth += if tag.contains("</") {
                -1
            } else {
                i32::from(!tag.ends_with("/>"))
            };
            end += tag.len();
        }
        let element = markup[start..end]
            .replacen(attribute, "", 1)
            .replacen(" >", ">", 1);
        let (before, link) = (&markup[..start], opening_tag());
        linked += &format!("{before}<mtext>{link}<math>{element}</math></a></mtext>");
        markup = &markup[end..];
    }
    linked + markup
}

fn is_tame(source: &str) -> bool {
    let tokens = latex::tokens(source, Span::new(0, source.len()));
    let commands = tokens
        .iter()
        .map(|token| token.span.of(source))
        .filter(|own| own.starts_with('\\') && own.trim_end().len() > 1 && !is_among(FILLERS, own));
    commands.count() <= MOST_COMMANDS
        && tokens.iter().all(|token| token.depth <= DEEPEST_GROUP)
        && source.split(r"\operatorname").skip(1).all(opens_with_name)
}

/// The converter copies the name of an operator into its output unescaped.
fn opens_with_name(rest: &str) -> bool {
    let argument = rest.trim_start_matches(['*', ' ']).strip_prefix('{');
    argument
        .and_then(|inner| inner.split_once('}'))
        .is_some_and(|(name, _)| {
            let name = name.replace(r"\,", "");
            name.chars()
                .all(|c| c.is_alphanumeric() || " .".contains(c))
        })
}

/// Whether every tag is a known one, is closed in its turn, and has only harmless attributes.
fn is_inert(markup: &str) -> bool {
    let mut open: Vec<&str> = Vec::new();
    let known = markup.split('<').skip(1).all(|piece| {
        let Some((tag, _)) = piece.split_once('>') else {
            return false;
        };
        if let Some(name) = tag.strip_prefix('/') {
            return open.pop() == Some(name);
        }
        let inner = tag.trim_end_matches('/');
        let (name, attributes) = inner.split_once(' ').unwrap_or((inner, ""));
        if !tag.ends_with('/') {
            open.push(name);
        }
        is_among(ELEMENTS, name) && are_harmless(attributes)
    });
    known && open.is_empty()
}

fn are_harmless(mut attributes: &str) -> bool {
    while let Some((name, rest)) = attributes.split_once("=\"") {
        let Some((value, rest)) = rest.split_once('"') else {
            return false;
        };
        let is_plain = |c: char| c.is_ascii_alphanumeric() || " #%.:;-".contains(c);
        if !is_among(ATTRIBUTES, name.trim()) || !value.chars().all(is_plain) {
            return false;
        }
        attributes = rest;
    }
    attributes.trim().is_empty()
}

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}
