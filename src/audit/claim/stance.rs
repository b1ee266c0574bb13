//! How the words put an equation forward: "whence x = 2" derives it, "is x = 2?" only asks.

use std::sync::LazyLock;

use regex::Regex;

use crate::math::Rat;
use crate::notation::{Chain, Expr, Relation};
use crate::prose::{Context, Placed, Role, Script, Sense, Senses, Token, TokenKind};
use crate::source::pattern;

/// How many tokens on either side of a statement may qualify it.
const REACH: usize = 24;

/// How many bytes on either side may show that a formula is not whole.
const MARGIN: usize = 32;

/// How many bytes away a modulus may be named.
const MODULUS_BYTES: usize = 4_000;

/// In a language that is known, so many words have some that are.
const OBSCURE_WORDS: usize = 8;

/// The most words from such a verb to its operand: "multiplying both sides by".
const OPERATION_WORDS: usize = 4;
/// The verbs of "divided by 7", and the like.
const OPERATIONS: &[Sense] = &[Sense::Add, Sense::Subtract, Sense::Multiply, Sense::Divide];

static TRAILING: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"^(?:[\s$,;{&]|\\[)\] ,;]|\\(?:text\w*|mbox|quad))*(?:\\?&\s?c|c\.|etc|u\. ?s\. ?w|\\[lc]?dots|\. ?\. ?\.|…)",
    )
});
static MODULUS: LazyLock<Regex> = LazyLock::new(|| pattern(r"[Mm]od(?:ul|\b)"));
static GOES_ON: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?:[\s$&]|\\[()\[\]\\])*[+×]"));
static BEGUN: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?:\. ?\. ?\.|…|dots|[+×÷]|\\times|[0-9)] :)(?:[\s$&]|\\[()\[\]\\])*$")
});

#[derive(Clone, Debug)]
pub struct Stance {
    pub role: Role,
    /// Another statement stands between it and the word that gives its role.
    pub inherited: bool,
    /// Its sentence sets it as a problem: "solve …".
    pub sets_task: bool,
    /// What forbids accusing it.
    pub caveat: Option<Caveat>,
    /// Its sentence has a denial or a "would" in it, or only names it: "the roots of …".
    pub hedged: bool,
    /// None of the words about it is known, so they may say anything of it.
    pub is_obscure: bool,
    /// Something is said to be multiplied or divided by it.
    pub is_operand: bool,
    /// It is said to be only near, or to leave a remainder.
    pub nearly: bool,
    /// The labels that its sentence cites.
    pub cites: Vec<String>,
    /// The numbers that its sentence has named.
    pub numbers: Vec<Rat>,
    /// An "&c." or dots come after it.
    pub trails: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caveat {
    /// It is denied, asked, tried, or quoted as a blunder.
    NotAsserted,
    /// Words complete it: "the half of 3 × 4 = 6".
    Fragment,
    /// It is a piece of a longer formula, whose rest was set apart.
    Piece,
    /// Its sign may be that of a congruence.
    Congruence,
}

impl Stance {
    pub fn of(script: &Script, placed: &Placed, source: &str) -> Stance {
        let context = Context::of(script, placed);
        let before =
            &script.tokens[placed.sentence.max(placed.token.saturating_sub(REACH))..placed.token];
        let rest = &script.tokens[placed.token + 1..];
        let stop = rest
            .iter()
            .take(2 * REACH)
            .position(|token| token.kind == TokenKind::Stop);
        let after = &rest[..stop.unwrap_or(REACH).min(rest.len())];
        let has = |senses: &[Sense]| {
            before
                .iter()
                .chain(after)
                .any(|token| token.senses.has_any(senses))
        };
        let next_has = |sense: Sense| after.first().is_some_and(|token| token.senses.has(sense));
        let is_asked = stop.is_some_and(|stop| rest[stop].span.of(source) == "?")
            || before.iter().any(|token| token.senses.has(Sense::Asking));
        let text = placed.statement.span.of(source);
        let span = placed.statement.span;
        let before_it =
            &source[source.floor_char_boundary(span.start.saturating_sub(MARGIN))..span.start];
        let after_it = &source[span.end..source.floor_char_boundary(span.end + MARGIN)];
        // No operation in words is done on the whole of `x^2 - 7 = 0`: "the roots of" merely names it.
        let is_whole = placed.chain().is_some_and(|it| {
            !it.members[0].is_numerical() && it.members.last().is_some_and(Expr::is_zero)
        });
        let is_valued = matches!(before, [.., noun, _] if noun.senses.has(Sense::Outcome));
        let is_completed = before.last().is_some_and(|it| {
            (is_operator(it) || it.senses.has_any(&[Sense::Twice, Sense::Half]))
                && it.span.end <= span.start
        }) && !is_valued
            || after
                .first()
                .is_some_and(|it| is_operator(it) || is_number_word(it, source))
            || matches!(after, [verb, by, ..] if verb.senses.has_any(OPERATIONS) && by.senses.has(Sense::By));
        let is_trial = after
            .iter()
            .any(|it| it.senses.has_any(&[Sense::TooSmall, Sense::TooGreat]))
            && placed
                .chain()
                .is_some_and(|it| it.members.iter().all(Expr::is_numerical));
        let caveat = if context.denied
            || is_asked
            || is_trial
            || has(&[Sense::Blunder])
            || next_has(Sense::Read)
        {
            Some(Caveat::NotAsserted)
        } else if (text.contains("equiv") || text.contains('≡'))
            && may_be_congruence(placed, source)
        {
            Some(Caveat::Congruence)
        } else if is_piece(script, placed, before, [before_it, text, after_it]) {
            Some(Caveat::Piece)
        } else if !is_whole && is_completed {
            Some(Caveat::Fragment)
        } else {
            None
        };
        let is_near = placed
            .chain()
            .is_some_and(|chain| chain.relations.contains(&Relation::Nearly));
        Stance {
            sets_task: context.role == Role::Proposed
                && context.is_task()
                && !context.sentence.has(Sense::Derived),
            role: context.role,
            inherited: context.inherited,
            caveat,
            is_operand: is_operand(before),
            is_obscure: is_obscure(script, placed),
            hedged: has(&[Sense::Denied, Sense::Possible]) || is_whole && is_completed,
            nearly: is_near || has(&[Sense::Nearly, Sense::Remainder, Sense::Neglect]),
            cites: context.references,
            numbers: context.numbers,
            trails: TRAILING.is_match(after_it),
        }
    }
}

/// `before` are the tokens of its sentence so far. The text is given with its two margins.
fn is_piece(
    script: &Script,
    placed: &Placed,
    before: &[Token],
    [before_it, text, after_it]: [&str; 3],
) -> bool {
    let opens_with_plus = text.trim_start_matches(['&', ' ']).starts_with('+')
        && !placed.chain().is_some_and(|it| it.continued)
        && before.last().is_none_or(|it| it.kind != TokenKind::Word);
    let is_bullet = text.starts_with("- ") && before_it.trim_end_matches(' ').ends_with('\n');
    // Dots that end one equation do not lead into the next.
    let follows_series = matches!(before.last().map(|it| &it.kind), Some(TokenKind::Statement(at))
            if script.statements[*at].chain().is_some_and(is_series));
    // Spaces may part the periods of a number: `1 000 000`.
    let is_period = before_it
        .strip_suffix(' ')
        .is_some_and(|it| it.ends_with(|c: char| c.is_ascii_digit()))
        && text.bytes().take_while(u8::is_ascii_digit).count() == 3;
    opens_with_plus
        || is_period
        || is_bullet
        || BEGUN.is_match(before_it) && !follows_series
        || GOES_ON.is_match(after_it)
}

fn is_operand(before: &[Token]) -> bool {
    let words = before
        .iter()
        .rev()
        .take_while(|it| it.kind == TokenKind::Word);
    before.last().is_some_and(|it| it.senses.has(Sense::By))
        && words
            .take(OPERATION_WORDS)
            .any(|it| it.senses.has_any(OPERATIONS))
}

fn is_obscure(script: &Script, placed: &Placed) -> bool {
    let wider = &script.tokens
        [placed.token.saturating_sub(REACH)..script.tokens.len().min(placed.token + REACH)];
    let words = || wider.iter().filter(|it| it.kind == TokenKind::Word);

    words().count() >= OBSCURE_WORDS && words().all(|it| it.senses == Senses::default())
}

/// Between formulas in letters, with no modulus in sight, the sign is that of an identity.
fn may_be_congruence(placed: &Placed, source: &str) -> bool {
    let span = placed.statement.span;
    let near = source.floor_char_boundary(span.start.saturating_sub(MODULUS_BYTES))
        ..source.floor_char_boundary(span.end + MODULUS_BYTES);
    MODULUS.is_match(&source[near])
        || placed
            .chain()
            .is_none_or(|it| it.members.iter().any(Expr::is_numerical))
}

fn is_series(chain: &Chain) -> bool {
    chain.is_equality() && chain.members.last().is_some_and(Expr::has_etc)
}

/// The "millions" of "= 93 millions".
fn is_number_word(token: &Token, source: &str) -> bool {
    matches!(&token.kind, TokenKind::Number(it) if *it >= Rat::from(100))
        && token.span.of(source).starts_with(char::is_alphabetic)
}

fn is_operator(token: &Token) -> bool {
    token.senses.has(Sense::Operator)
}
