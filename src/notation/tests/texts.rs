//! Tests of whole texts, from the source to the values of their statements.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::math::Rat;
use crate::notation::{Expr, Scope, Statement, Value};
use crate::prose::Script;
use crate::source;

fn relations(text: &str) -> Vec<Statement> {
    let script = Script::of(&source::read(text.to_owned()));
    let statements = script.statements.into_iter().map(|it| it.statement);
    statements.filter(|it| it.relates).collect()
}

fn printed(text: &str) -> Vec<&str> {
    relations(text).iter().map(|it| it.span.of(text)).collect()
}

/// With 3 for every letter.
fn value(expr: &Expr) -> Option<Value> {
    let scope = Scope {
        letter: &|_, _| Some(Rat::from(3).into()),
        ..Scope::EMPTY
    };
    scope.value(expr)
}

/// Each text has `count` equations, and each is true in its likeliest reading.
fn assert_true(count: usize, texts: &[&str]) {
    for text in texts {
        let statements = relations(text);
        assert_eq!(statements.len(), count, "{text}");
        for statement in statements {
            let chain = statement.chain().unwrap_or_else(|| panic!("{text}"));
            let sides: Vec<Value> = chain.members.iter().filter_map(value).collect();
            assert!(
                sides.len() > 1 && sides.len() == chain.members.len(),
                "{text}"
            );
            assert!(sides.iter().all(|side| side.meets(&sides[0])), "{text}");
        }
    }
}

#[test]
fn the_notation_of_old_books_is_read_as_it_was_meant() {
    assert_true(
        1,
        &[
            "$4 : 6 :: 10 : 15$",
            "so 1 + 2 : 4 ∷ 6 : 8, and",
            r"$\surd 9 = \sqrt{\vphantom{4+5}} 4+5$",
            r"$\sqrt[1.5]{1} = 1$",
            r"$$\begin{array}{rrr} \log & 100 & = 2 \end{array}$$",
            r"$47^\circ 30' + 1^\circ 29' 59''.5 = 48^\circ 59' 59.5''$",
            "$1;30 + 0;45,30 = 2;15,30$",
            r"$\begin{vmatrix} 1 & 2 \\ 3 & 4 \end{vmatrix} = -2$",
            r"$\binom{5}{2} = \frac{5!}{2!\,3!}$",
            r"$0.1\overline{6} = {1 \over 6}$",
            r"$L \tan 45^\circ + L \sin 90^\circ = 20$",
            "17 ÷ 5 = 3 remainder 2",
            r"$17 \div 5 = 3$, with a remainder of $2$",
            r"$17 \div 5 = 3 \text{ rem. } 2$",
            r"$$(2) \quad x + 1 = 4 \dots (7).$$",
        ],
    );
}

#[test]
fn plain_type_is_read_whole() {
    assert_true(
        1,
        &[
            "then [root 3](9[alpha]) = [root]xy, so",
            "or 12_aabb_ = 4_abbcc_ here",
            "equivalent to by - ax = 0, and",
            "we have y = at - cp + 3, from",
            "so y = m'r - 6 there",
            "we have 13 × 17 =\n221. Then",
            "thus 4 x 3 = 2**2 + 8",
            "the sum is x² +\n2x = x³\n- 12 in all",
            "2-1/2 + 1 1/2 = 4",
            "     1     x     5\n or --- + --- = --- × 1.2.\n     2     3     4\n",
        ],
    );
    assert_true(
        2,
        &[
            "12 + 6 = 18    22 + 6 = 28",
            " 1     2      6     3\n--- = ---    --- = ---\n 2     4      8     4\n",
        ],
    );
}

#[test]
fn the_markup_of_converters_is_undone() {
    assert_true(
        1,
        &[
            r"so \$x\^2 - 3x = 0\$ and",
            r"so \\(x = \\sqrt{9}\\) for \$5",
            "*x*~1~ + *x*^*n*−1^ = 4*x*",
            "x^2+y^2 = 18",
            "<math>\n<mfrac><mrow><mi>a</mi><mo>&#x2212;</mo><mn>1</mn></mrow><mn>1</mn></mfrac>\n\n<mo>=</mo><mroot><mn>8</mn><mn>3</mn></mroot></math>",
            "{math}`x = 3`",
            "So\r\r```{math}\r:label: a\rx = 3\r```\r",
            "''ax'' + ''b''''y'' = 6'''c''', so",
            "{{math|1={{sqrt|9}} - {{frac|2|1|2}} = {{sfrac|1|2}}}}",
            r#"x<hi rend="sup">2</hi> &minus; 1&frac12; = 7.5"#,
            "x = 3<sup>[2]</sup>, so",
            "$x = 3$<sup>2</sup>, so",
            "x = 3.[4] So",
            "take 2 $x^2$ - 5 $x$ = $x$ then",
            "x$^2$ − 9 = 0",
            "$x = 3$ - the root",
            "> > $$\n> > x^2\n> > - 9 = 0\n> > $$",
            r#"<img src="a" alt="x = \frac{9}{3}">"#,
            r"$3\cdot 4 = 12$",
        ],
    );
    assert_true(2, &[r"$0\cdot 5 \times 2 = 1$ and $2\cdot 5 \times 2 = 5$"]);
}

#[test]
fn what_is_not_understood_is_unread() {
    for text in [
        "$B=(0,1)$",
        r"$\left(\frac{2}{7}\right) = +1$",
        r"$2^4 \equiv 1 \pmod{5}$",
        r"$3 \text{ ft} = 36$",
        r"$\frac{d}{dx}(x^2) = 2x$",
        "$f^{(4)}(0) = 24$",
        r"$\sum x = 0$",
        "[Sigma]a = p",
        "so |x| + 1 = 3",
        "$x^3 - 7x$\n\nOF CUBICS. 43\n\n$+ 6 = 0$",
        "    1          2\n--------- = ---\n       1       3\n  1 + ---\n       2\n",
    ] {
        let statements = relations(text);
        assert!(!statements.is_empty(), "{text}");
        assert!(statements.iter().all(|it| it.readings.is_err()), "{text}");
    }
}

#[test]
fn a_span_holds_the_whole_statement() {
    assert_eq!(
        printed(r"$\boxed{x} = 2$, $y = \boxed{2}$, $z$ = 5, *w* = 7"),
        [r"\boxed{x} = 2", r"y = \boxed{2}", "$z$ = 5", "*w* = 7"]
    );
}

#[test]
fn a_side_is_quoted_on_one_line_without_its_markup() {
    for (text, side) in [
        (
            "        1 + x     4      1     1\nso 2 + ------- = ---    --- = ---\n          2       1      2     2\n",
            "2 + (1 + x)/2",
        ),
        ("so x^2^ &minus; 1 = 8", "x^{2} − 1"),
    ] {
        let span = relations(text)[0].chain().unwrap().members[0].span;
        assert_eq!(source::read(text.to_owned()).quote(span), side);
    }
}

#[test]
fn a_power_has_a_value_up_to_the_limit_of_bits() {
    let has_value = |text| value(&relations(text)[0].chain().unwrap().members[0]).is_some();
    assert!(has_value("$2^{8191} = x$"));
    assert!(!has_value("$2^{8192} = x$"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn spans_fit_the_original_whatever_its_markup(pieces in prop::collection::vec(
        prop::sample::select(vec![
            "$", "\n", "\r\n", " ", "   ", "x", "=", " = ", "é", "²", "−", "3", "12", ".", ",", ":", "∷",
            "(", ")", "{", "}", "^", "~", "''", "_", "*", "|", "--", "---", "...", "&c.", "%", "> ", "\\",
            "\\\\", "\\$", "\\cdot", "·", "÷", " R ", "°", "L", "\\sin", "\\over", "[root 3]", "[pi]", "[^é]",
            "![", "](é)", "&minus;", "&amp;", "{{math|", "{{frac|", "{{=}}", "}}", "<math>", "</math>",
            "<mfrac>", "<mn>", "</mn>", "<hi é=\"sup\">", "</hi>", "```md", "nega- ", "\u{2}", "\u{f}",
            "\n 1   é\n--- = --\n 2   x\n",
        ]),
        0..30,
    )) {
        let document = source::read(pieces.concat());
        prop_assert_eq!(document.tidy.len(), document.text.len());
        let parts = document.blocks.iter().flat_map(|block| &block.parts).map(|part| part.span);
        let tokens = Script::of(&document).tokens;
        for span in parts.chain(tokens.iter().map(|token| token.span)) {
            prop_assert!(document.text.get(span.range()).is_some());
        }
    }
}
