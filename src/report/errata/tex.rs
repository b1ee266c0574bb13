//! Text of a transcription, made safe for TeX.
//!
//! `\frac{1}{2} x^2` is set as a formula, since it is well formed and has only commands that are
//! listed here. `\input{a}` and `x^2^3` are not, and are printed character by character.

use crate::notation::MAX_DEPTH;

const SYMBOLS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa
    lambda mu nu xi pi varpi rho varrho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta
    Lambda Xi Pi Sigma Phi Psi Omega times div cdot pm mp le leq ge geq leqq geqq ne neq approx equiv
    sim to infty circ prime partial sum prod int lim dots ldots cdots therefore angle quad qquad sin
    cos tan cot sec csc arcsin arccos arctan log ln exp , ; : ! { } & % #";
const UNARY: &str = "sqrt overline underline bar dot hat mathrm mathbf mathit pmod";
const BINARY: &str = "frac dfrac tfrac cfrac binom";
const TEXTS: &str = "text textrm textit mbox";
/// Commands of layout, which a cell of a table does without.
const DROPPED: &str = "displaystyle textstyle big Big bigl bigr Bigl Bigr bigg Bigg \\";
/// The characters outside ASCII that old mathematics is typed with, each before its formula.
const GLYPHS: &str = r"−- –- ×\times ÷\div ±\pm ∓\mp ·\cdot ≤\le ≥\ge ≠\ne ≈\approx √\surd ∞\infty
    ∴\therefore …\dots ′{}' °{}^\circ ⁰{}^0 ¹{}^1 ²{}^2 ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9
    ½\frac12 ¼\frac14 ¾\frac34 ⅓\frac13 ⅔\frac23 α\alpha β\beta γ\gamma δ\delta θ\theta π\pi
    φ\varphi ω\omega Δ\Delta";
/// TeX reads no line of any length, and sets no formula of any width.
const LINE_BYTES: usize = 2_000;

/// Words, in which nothing is a command.
pub fn text(words: &str) -> String {
    let (mut set, mut line) = (String::new(), 0);
    for c in words.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => set.extend(['\\', c]),
            '\\' => set += r"\textbackslash{}",
            '^' => set += r"\textasciicircum{}",
            '~' => set += r"\textasciitilde{}",
            '<' | '>' | '|' => set += &format!("${c}$"),
            'Ð' | 'ð' | 'Þ' | 'þ' => set += &code_point(c),
            ' '..='~' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ' => set.push(c),
            'œ' | 'Œ' | '§' | '£' | '–' | '—' | '‘' | '’' | '“' | '”' => {
                set.push(c)
            }
            _ => set += &glyph(c).map_or_else(|| code_point(c), |it| format!("${it}$")),
        }
        if set.len() > line + LINE_BYTES {
            set += "%\n{}";
            line = set.len();
        }
    }
    set
}

/// The formula, to stand between dollars, if it is known to be harmless and to compile.
pub fn formula(latex: &str) -> Option<String> {
    let mut setter = TexSetter {
        rest: latex,
        set: String::new(),
    };
    setter.list("", 0)?;
    (latex.len() <= LINE_BYTES && !setter.set.trim().is_empty()).then_some(setter.set)
}

fn code_point(c: char) -> String {
    format!("\\codepoint{{{:04X}}}", u32::from(c))
}

fn glyph(c: char) -> Option<&'static str> {
    GLYPHS.split_whitespace().find_map(|it| it.strip_prefix(c))
}

struct TexSetter<'a> {
    rest: &'a str,
    set: String,
}

impl<'a> TexSetter<'a> {
    /// A command, a character, or nothing at the end.
    fn token(&mut self) -> &'a str {
        let rest = self.rest.trim_start();
        if rest.len() < self.rest.len() {
            self.set.push(' ');
        }
        let name = rest.strip_prefix('\\').unwrap_or(rest);
        let length = match name.bytes().take_while(u8::is_ascii_alphabetic).count() {
            letters if letters > 0 && name.len() < rest.len() => letters,
            _ => name.chars().next().map_or(0, char::len_utf8),
        };
        let token;
        (token, self.rest) = rest.split_at(rest.len() - name.len() + length);
        token
    }

    /// Atoms up to the token `end`, each with at most one superscript and one subscript.
    fn list(&mut self, end: &str, depth: usize) -> Option<()> {
        let mut scripts = String::new();
        loop {
            match self.token() {
                token if token == end => break self.set += token,
                "'" if !scripts.contains('^') => {
                    self.part_from_prime(&scripts);
                    scripts.push('\'');
                    self.set.push('\'');
                }
                mark @ ("^" | "_") if !scripts.contains(mark) => {
                    if mark == "^" {
                        self.part_from_prime(&scripts);
                    }
                    scripts += mark;
                    self.set += mark;
                    self.argument(depth)?;
                }
                token => {
                    let before = self.set.len();
                    self.atom(token, depth)?;
                    if !self.set[before..].trim().is_empty() {
                        scripts.clear();
                    }
                }
            }
        }
        Some(())
    }

    /// A prime is a superscript, which only another that touches it may join.
    fn part_from_prime(&mut self, scripts: &str) {
        if scripts.contains('\'') && !self.set.ends_with('\'') {
            self.set += "{}";
        }
    }

    fn argument(&mut self, depth: usize) -> Option<()> {
        let token = self.token();
        let is_bare = token != "{" && !token.starts_with(|c: char| c.is_ascii_alphanumeric());
        self.set += if is_bare { "{" } else { "" };
        self.atom(token, depth + 1)?;
        self.set += if is_bare { "}" } else { "" };
        Some(())
    }

    fn delimiter(&mut self) -> Option<()> {
        let token = self.token();
        self.set += token;
        matches!(token, "(" | ")" | "[" | "]" | "|" | "." | "\\{" | "\\}").then_some(())
    }

    fn atom(&mut self, token: &str, depth: usize) -> Option<()> {
        let first = token.chars().next().filter(|_| depth < MAX_DEPTH)?;
        let name = token.strip_prefix('\\').unwrap_or_default();
        let is_in = |list: &str| list.split_whitespace().any(|it| it == name);
        if is_in(DROPPED) || matches!(token, "&" | "~" | "\\ ") {
            self.set.push(' ');
        } else if is_in(TEXTS) {
            let words;
            (words, self.rest) = self.rest.trim_start().strip_prefix('{')?.split_once('}')?;
            self.set += &format!("\\text{{{}}}", text(&words.replace("\\&", "&")));
        } else if !first.is_ascii() {
            self.set += &format!("{{{}}}", glyph(first)?);
        } else {
            self.set += token;
            match token {
                "{" => self.list("}", depth + 1)?,
                "\\left" => {
                    self.delimiter()?;
                    self.list("\\right", depth + 1)?;
                    self.delimiter()?;
                }
                "\\sqrt" if self.rest.trim_start().starts_with('[') => {
                    let order;
                    (order, self.rest) = self.rest.trim_start()[1..].split_once(']')?;
                    order
                        .chars()
                        .all(|c| c.is_ascii_alphanumeric())
                        .then_some(())?;
                    self.set += &format!("[{order}]");
                    self.argument(depth)?;
                }
                _ if is_in(UNARY) => self.argument(depth)?,
                _ if is_in(BINARY) => (0..2).try_for_each(|_| self.argument(depth))?,
                _ if is_in(SYMBOLS) => {}
                _ if first.is_ascii_alphanumeric() || "+-=<>()[]|/*.,:;!?".contains(first) => {}
                _ => return None,
            }
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_well_formed_formula_is_kept() {
        for kept in [
            r"\frac{1}{2} x_1^2 = \sqrt[3]{y'}",
            r"\left( a \right)^n + \text{etc.}",
        ] {
            assert_eq!(formula(kept).as_deref(), Some(kept));
        }
        assert_eq!(formula("x' '").as_deref(), Some("x' {}'"));
        assert_eq!(formula("x² &= −1").as_deref(), Some("x{{}^2}  = {-}1"));
    }

    #[test]
    fn anything_else_is_refused() {
        let refused = r"\input{a} \write18{a} ^^5cinput x^2^3 x^2' {x x} \frac{1} \left(x x$ x% \";
        for latex in refused.split(' ') {
            assert_eq!(formula(latex), None, "{latex}");
        }
        assert_eq!(
            text(r"\a ^^ ж"),
            r"\textbackslash{}a \textasciicircum{}\textasciicircum{} \codepoint{0436}"
        );
    }
}
