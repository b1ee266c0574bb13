use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Each block as its kind and its parts: «words», i[inline], d[display], b[bare], and | for a gap.
fn outline(text: &str) -> Vec<String> {
    let part = |part: &Part| {
        let own = part.span.of(text).trim();
        match part.kind {
            PartKind::Words => format!("«{own}»"),
            PartKind::Inline => format!("i[{own}]"),
            PartKind::Display => format!("d[{own}]"),
            PartKind::Bare => format!("b[{own}]"),
            PartKind::Gap => "|".to_owned(),
        }
    };
    let block = |b: &Block| {
        format!(
            "{:?} {}",
            b.kind,
            b.parts.iter().map(part).collect::<String>()
        )
    };
    read(text.to_owned()).blocks.iter().map(block).collect()
}

fn formulas(text: &str) -> Vec<&str> {
    let parts = read(text.to_owned())
        .blocks
        .into_iter()
        .flat_map(|b| b.parts);
    parts
        .filter(|part| !matches!(part.kind, PartKind::Words | PartKind::Gap))
        .map(|part| part.span.of(text).trim())
        .collect()
}

#[test]
fn finds_every_kind_of_delimiter() {
    assert_eq!(
        outline(
            "$a$ $ b $ $`c`$ \\(d\\) $$e$$ \\[f\\]\n```math\ng\n```\n\\begin{equation}h\\end{equation}"
        ),
        ["Paragraph i[a]i[b]i[c]i[d]d[e]d[f]d[g]d[h]"]
    );
    assert_eq!(formulas("$$\nx^3\n- 9x\n=\n0\n$$"), ["x^3\n- 9x\n=\n0"]);
    assert_eq!(formulas("$$\nx^3\n\n= 0\n$$\n"), ["x^3\n\n= 0"]);
}

#[test]
fn prices_are_not_formulas() {
    assert_eq!(
        formulas("Price $2, or $3 bound, \\$4 or $5-$6; so $x$."),
        ["x"]
    );
}

#[test]
fn a_lost_dollar_swallows_nothing_and_leaves_its_formula_marked() {
    assert_eq!(
        formulas("$$x = 1 +\n\nSo we get\n\n$$y = 2$$"),
        ["$$x = 1 +", "y = 2"]
    );
    assert_eq!(formulas("$$x = 1\n$$y = 2$$"), ["$$x = 1", "y = 2"]);
    assert_eq!(
        formulas("$x = 1 and then $y = 2$ or $z$"),
        ["$x = 1", "y = 2", "z"]
    );
    assert_eq!(formulas("x$ is the root of $y = 2$"), ["y = 2"]);
}

#[test]
fn code_and_comments_are_left_out_but_indented_lines_are_not() {
    assert_eq!(
        outline("```c\nx = 1\n```\n\nA <!-- $y$ --> b\n\n    so $z$\n\n\tand so we go on"),
        [
            "Paragraph «A»«b»",
            "Paragraph «so»i[z]",
            "Paragraph «and so we go on»"
        ]
    );
}

#[test]
fn working_keeps_its_signs_and_columns() {
    assert_eq!(
        outline("Thus\n- 303\n-----\n+ + +\n\n\t\t$a =$\t-3\t\t\n<hr/>\t\n5)\t1\tx = 2"),
        [
            "Paragraph «Thus»",
            "Row «- 303»",
            "Row «+ + +»",
            "Row ||i[a =]|«-3»",
            "Row «5)»|«1»|b[x = 2]"
        ]
    );
}

#[test]
fn a_line_of_signs_is_a_row_even_with_a_caption() {
    assert_eq!(
        outline("For\n$x = 1$ + + + 0 variations,\n$x = 0$ - - + 1\nand the signs + - + give two"),
        [
            "Paragraph «For»",
            "Row i[x = 1]«+ + + 0 variations,»",
            "Row i[x = 0]«- - + 1»",
            "Paragraph «and the signs + - + give two»"
        ]
    );
}

#[test]
fn reads_pipe_and_html_tables() {
    assert_eq!(
        outline(
            "See <table><tr><td>$|x|$</td><td></td><td>2</td></tr></table> too\n\n| A | B |\n|---|---|\n| | x^{3} = 8 |\n\nC | D\n--|--\n1 | 2"
        ),
        [
            "Paragraph «See»",
            "Row i[|x|]||«2»",
            "Paragraph «too»",
            "Row «A»|«B»",
            "Row |b[x^{3} = 8]",
            "Row «C»|«D»",
            "Row «1»|«2»"
        ]
    );
}

#[test]
fn an_ordinal_opens_an_item_but_a_label_does_not() {
    assert_eq!(
        outline("\u{feff}## Ex. $1$ ##\r\n3. Let\r\n$$a$$\r\n(8)\r\n4. $b$\r\n.\r\n\r\nIV. So"),
        [
            "Heading(2) «Ex.»i[1]",
            "Item «Let»d[a]«(8)»",
            "Item i[b]«.»",
            "Item «So»"
        ]
    );
}

#[test]
fn bare_mathematics_is_taken_whole_and_without_its_neighbours() {
    let runs = [
        "A = -6",
        "M = 3 + 2A + B",
        "ay = b",
        "ax + by = c",
        "Q×M=3(BN-3CM)<sup>2</sup>+2A(3N-AM)",
        "x² − 5 x − 42 = 0",
        "*x* = 1.41421",
        "*x*<sup>2</sup> - 2 = 0",
        "x^{3} - 343 = 0",
        "B=.7608",
        "tan 45° = 1",
        "= + 6",
        "-4x-1",
    ];
    let frames = [
        ("of ", " is"),
        ("Let ", ", a"),
        ("et ", " a root"),
        ("so (", ")."),
        ("if ", " I say"),
    ];
    for run in runs {
        for (before, after) in frames {
            let text = format!("{before}{run}{after}");
            assert_eq!(formulas(&text), [run], "{text}");
        }
    }
    assert_eq!(formulas("**x = 3** and X = 0 (Art. 4)"), ["x = 3", "X = 0"]);
}

#[test]
fn numbers_ordinals_and_footnotes_stay_words() {
    let text = "In n<sup>o</sup> 4 the 2<sup>nd</sup> root<sup>1</sup> is 3 - 1, 2d-3d, 4x, <a id=\"x\">or = to it";
    assert_eq!(formulas(text), [""; 0]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn spans_are_ordered_and_nested_in_any_text(pieces in prop::collection::vec(
        prop::sample::select(vec![
            "$", "$$", "\n", "\n\n", "\r", "\t", " ", "    ", "|", "|--|--|", "---", "# ", "1. ", "x", "=",
            "é", "²", "−", "\u{a0}", "the word", "(", ")", "*", "\\", "\\[", "\\]", "\\(", "\\)", "`", "```",
            "<!--", "-->", "<tr>", "<td>", "</td>", "<sup>", "</sup>", "\\begin{a}", "\\end{a}", "3", ".",
        ]),
        0..40,
    )) {
        let document = read(pieces.concat());
        let mut end = 0;
        for block in &document.blocks {
            prop_assert!(end <= block.span.start);
            end = block.span.start;
            for part in &block.parts {
                prop_assert!(end <= part.span.start);
                prop_assert!(document.text.get(part.span.range()).is_some());
                end = part.span.end;
            }
            prop_assert!(end <= block.span.end);
            end = block.span.end;
        }
    }
}
