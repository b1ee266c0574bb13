//! What becomes of the markup of a text.

use super::*;

/// What a reader sees of some markup.
fn shown(html: &str) -> String {
    let tag = Regex::new("<[^>]*>").unwrap();
    tag.replace_all(html, "").into_owned()
}

fn main_of(html: &str) -> &str {
    &html[html.find("<header").unwrap()..html.rfind("<footer>").unwrap()]
}

#[test]
fn no_markup_of_a_well_formed_text_shows() {
    let raw = Regex::new(r"[$_^*~`\\{}]|&lt;|&gt;|&amp;|\]\(").unwrap();
    for (text, claim) in [
        (
            "Take 2_x_⁴ + 16_x_² - _ab_ = 0, to the _n_th place.",
            "2_x_⁴ + 16_x_² - _ab_ = 0",
        ),
        (
            "So *x*^2^ + 16*x* + a_1 = x^{10} + y^2.",
            "*x*^2^ + 16*x* + a_1",
        ),
        (
            "1\t<u>+ 16</u>\t3\n<hr/>\t<del>4</del>\t5\n",
            "1\t<u>+ 16</u>\t3",
        ),
        ("    1    <u>16</u>\n    2    17\n", "1    <u>16"),
        (
            "Then\n\n$$a = 3 + 4$$\n\n$$= 16.$$\n",
            "a = 3 + 4$$\n\n$$= 16",
        ),
        (
            "It has **only 16** roots.[^1]\n\n[^1]: Or ~~more~~ `fewer`.",
            "16** roots.[^1]",
        ),
        ("So x = 16[^a], and so on.", "x = 16"),
        (
            "So {{math|2x{{sup|2}} {{=}} {{sfrac|16|2}}}} and ''x'' = [alpha].",
            "16",
        ),
        (
            "So <math><msup><mi>x</mi><mn>2</mn></msup><mo>=</mo><mn>16</mn></math>.",
            "16",
        ),
        ("So ![x^2 = 16](a.png) and x\\^2 &minus; 1.", "x^2 = 16"),
        (
            "> <span class=\"art\">7</span> See [16 of $x$](a.html) &alpha;\\.",
            "16 of $x",
        ),
        (
            "<a href=\"p.html\"><img src=\"p.png\" alt=\"Plate\"></a> ![A](b.png) 16",
            "16",
        ),
        (
            r"$$\left( \frac{a}{b} + \begin{array}{r} 1 \\ 16 \end{array} \right)$$",
            r"16 \end{array}",
        ),
        (
            "---\ntitle: A\npart: I\n---\n\n# {{ page.part }}. {{ page.title }}{% x %}\n\n16",
            "16",
        ),
    ] {
        let html = with_fault(text, claim, "16", "10");
        let seen = shown(main_of(&html));
        assert_eq!(raw.find(&seen), None, "{text} as {seen}");
        assert_inert(&html);
    }
}

#[test]
fn plain_mathematics_is_typeset() {
    for (text, html) in [
        ("So $x$[^2]", "</math><sup>[2]</sup>"),
        ("It costs 6*l.* 4*d.*", "6<i>l.</i> 4<i>d.</i>"),
        (r"$\begin{array}{rr} 1 &^2 \\ '3 \end{array}$", "<mtable"),
        ("So 2_x_⁴ = 3.", "2<i>x</i>⁴ = 3"),
        (
            "So x^2 - a_1 = 0.",
            "<i>x</i><sup>2</sup> − <i>a</i><sub>1</sub> = 0",
        ),
        (
            "A root[^1] of snake_case.",
            "A root<sup>[1]</sup> of snake_case.",
        ),
    ] {
        assert!(with_faults(text, vec![]).contains(html), "{text}");
    }
}

#[test]
fn spaced_working_keeps_its_columns_and_its_rules() {
    let html = page(
        "It stands thus:\n\n  _a_  _b_   10\n        40  801\n       ---  ---\n\nSo it  ends in the usual way.\n",
    );
    let working = captures(r#"(?s)<pre class="spaced">(.*?)</pre>"#, &html);
    let working = Vec::from_iter(working.into_iter().map(shown));
    assert_eq!(
        working,
        ["  a    b     10\n        40  801\n       ---  ---"]
    );
}

#[test]
fn a_title_comes_from_the_front_matter_first_and_has_no_markup() {
    for (text, title) in [
        (
            "---\ntitle: \"On *Roots*\"\n---\n# {{ page.title }} and more\n",
            "On Roots",
        ),
        ("+++\ntitle = 'Surds'\n+++\n# Other\n", "Surds"),
        (
            "---\npart: II\n---\n# Part {{ page.part }}{{ page.title }}\n",
            "Part II",
        ),
        (
            "# <span id=\"a\">The _Cubic_</span> $2^3$[^1]\n",
            "The Cubic 2³",
        ),
    ] {
        assert_eq!(captures("<h1>(.*)</h1>", &page(text)), [title]);
    }
}

#[test]
fn a_claim_within_an_array_is_a_link() {
    let html = with_fault(
        r"$$\begin{array}{r} 1 \\ 16 \end{array}$$",
        "16",
        "16",
        "10",
    );
    let links = captures(r##"<mtext><a [^>]*href="#n-one"[^>]*>(.*?)</a>"##, &html);
    assert_eq!(Vec::from_iter(links.into_iter().map(shown)), ["16"]);
}
