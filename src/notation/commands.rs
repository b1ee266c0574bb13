//! What LaTeX commands, abbreviations and typographic characters stand for in the plain alphabet.

pub const FRACTION: char = '⁄';
pub const ETC: char = '…';
/// The end of a row of an array.
pub const ROW: char = '¶';
/// A rule across an array.
pub const RULE: char = '─';
/// A wide space, or the boundary of a cell.
pub const WIDE: char = '␣';
/// Stands for a stretch of words inside a formula.
pub const WORDS: char = '“';
/// Stands for the argument of `\tag`.
pub const TAG: char = '#';
/// Stands for anything that has no meaning here.
pub const UNKNOWN: char = '\u{fffd}';
/// The `::` of a proportion.
pub const PROPORTION: char = '∷';
/// A sign of currency.
pub const MONEY: char = '£';
/// Stands before the shillings of a sum of money, and again before its pence.
pub const COINS: char = '⁒';
/// Stands before a figure that has a dot or bar over it.
pub const OVERDOT: char = '˚';
/// The semicolon of a sexagesimal, and each comma after it.
pub const SIXTIETHS: char = '⁏';

/// Opens a binomial coefficient, as `FRACTION` does a fraction.
pub const BINOMIAL: char = '⑂';
/// Opens a radicand and the order of its root, likewise.
pub const RADICAL: char = '⎷';
pub const DETERMINANT: char = '⟦';
pub const DETERMINANT_END: char = '⟧';
/// Parts the entries in a row of a determinant.
pub const COLUMN: char = '¦';
/// Parts the rows of a determinant.
pub const LINE: char = '⸽';

pub const RELATIONS: [char; 9] = ['=', '≈', '<', '>', '≤', '≥', '≠', '≡', PROPORTION];
pub const OPERATORS: [char; 6] = ['+', '-', '±', '∓', '×', '÷'];

pub fn is_digit(letter: char) -> bool {
    letter.is_ascii_digit()
}

pub enum TexCommand {
    Symbol(&'static str),
    /// Changes only the look of its argument.
    Font,
    /// Its argument is words.
    Text,
    /// It and its argument print nothing that counts.
    Hidden,
    /// A bar or dot over its argument.
    Over,
    /// Makes the two halves of its group into the arguments of this mark.
    Infix(char),
    Begin,
    Tag,
}

pub fn command(name: &str) -> Option<TexCommand> {
    Some(TexCommand::Symbol(match name {
        "mathrm" | "mathbf" | "mathit" | "mathsf" | "mathtt" | "mathnormal" | "mathcal"
        | "boldsymbol" | "bm" | "pmb" | "operatorname" | "mathop" | "underline" | "boxed"
        | "ensuremath" | "fbox" | "underbrace" | "overbrace" | "smash" => {
            return Some(TexCommand::Font);
        }
        "text" | "textrm" | "textit" | "textbf" | "textsf" | "textnormal" | "mbox" | "hbox"
        | "emph" | "texttt" | "textsc" | "intertext" => return Some(TexCommand::Text),
        "phantom" | "hphantom" | "vphantom" | "label" | "footnote" | "color" | "hspace"
        | "vspace" => {
            return Some(TexCommand::Hidden);
        }
        "begin" | "end" => return Some(TexCommand::Begin),
        "overline" | "bar" | "dot" => return Some(TexCommand::Over),
        "over" => return Some(TexCommand::Infix(FRACTION)),
        "choose" => return Some(TexCommand::Infix(BINOMIAL)),
        "tag" => return Some(TexCommand::Tag),
        "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr"
        | "biggl" | "biggr" | "displaystyle" | "textstyle" | "scriptstyle" | "rm" | "it" | "bf"
        | "limits" | "nonumber" | "notag" | "Biggl" | "Biggr" | "strut" | "footnotemark"
        | "thinspace" | "enspace" | "mathstrut" => "",
        "frac" | "dfrac" | "tfrac" | "cfrac" => "⁄",
        "binom" | "dbinom" | "tbinom" => "⑂",
        "colon" | "ratio" => ":",
        "pounds" => "£",
        "vert" | "lvert" | "rvert" => "|",
        "to" | "rightarrow" | "leftarrow" | "longrightarrow" | "longleftarrow" | "nearrow"
        | "nwarrow" | "searrow" | "swarrow" | "uparrow" | "downarrow" | "checkmark" | "because"
        | "iff" | "Leftrightarrow" => ";",
        "sqrt" | "surd" => "√",
        "cdot" | "centerdot" | "cdotp" | "bullet" => "·",
        "times" | "ast" => "×",
        "div" => "÷",
        "pm" => "±",
        "mp" => "∓",
        "dots" | "ldots" | "cdots" | "dotsc" | "dotsb" | "dotsm" | "vdots" | "dotfill" => "…",
        "quad" | "qquad" | "hfill" | "eqno" => "␣",
        "hline" | "cline" | "midrule" => "─",
        "cr" | "newline" => "¶",
        "infty" => "∞",
        "circ" | "degree" => "°",
        "prime" => "'",
        "equiv" => "≡",
        "approx" | "doteq" | "simeq" => "≈",
        "lt" => "<",
        "gt" => ">",
        "le" | "leq" | "leqq" | "leqslant" => "≤",
        "ge" | "geq" | "geqq" | "geqslant" => "≥",
        "ne" | "neq" => "≠",
        "therefore" | "Rightarrow" | "implies" | "Longrightarrow" => "∴",
        "lbrace" | "lbrack" => "(",
        "rbrace" | "rbrack" => ")",
        "alpha" => "α",
        "beta" => "β",
        "gamma" => "γ",
        "delta" => "δ",
        "epsilon" | "varepsilon" => "ε",
        "zeta" => "ζ",
        "eta" => "η",
        "theta" | "vartheta" => "θ",
        "kappa" => "κ",
        "lambda" => "λ",
        "mu" => "μ",
        "nu" => "ν",
        "xi" => "ξ",
        "pi" | "varpi" => "π",
        "rho" | "varrho" => "ρ",
        "sigma" => "σ",
        "tau" => "τ",
        "upsilon" => "υ",
        "phi" | "varphi" => "φ",
        "chi" => "χ",
        "psi" => "ψ",
        "omega" => "ω",
        "Gamma" => "Γ",
        "Delta" => "Δ",
        "Theta" => "Θ",
        "Pi" => "Π",
        "Phi" => "Φ",
        "Omega" => "Ω",
        other => function(other)?,
    }))
}

/// A function's name, however it is abbreviated, in the plain alphabet.
pub fn function(name: &str) -> Option<&'static str> {
    Some(match name {
        "sin" | "Sin" => "@sin",
        "cos" | "Cos" => "@cos",
        "tan" | "Tan" | "tang" | "tg" => "@tan",
        "cot" | "Cot" | "cotg" | "cotang" => "@cot",
        "sec" | "Sec" => "@sec",
        "csc" | "cosec" | "Cosec" => "@csc",
        "sinh" | "cosh" | "tanh" | "coth" | "exp" | "lim" | "mod" | "gcd" => "\u{fffd}",
        "arcsin" | "Arcsin" => "@asin",
        "arccos" | "Arccos" => "@acos",
        "arctan" | "Arctan" | "arctang" | "Arctang" | "arctg" => "@atan",
        "log" | "Log" => "@log",
        "ln" => "@ln",
        "sqrt" => "√",
        "etc" | "Etc" | "usw" => "…",
        _ => return None,
    })
}

/// A character outside ASCII that has a plainer spelling.
pub fn character(letter: char) -> Option<&'static str> {
    Some(match letter {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => "-",
        '＋' => "+",
        '∶' => ":",
        'Σ' | '∑' => "\u{fffd}",
        '€' => "£",
        '＝' => "=",
        '⋅' | '∙' | '•' | '˙' => "·",
        '∗' | '✕' => "×",
        '′' | '’' => "'",
        '″' => "''",
        '‴' => "'''",
        '⋯' => "…",
        '⁄' | '∕' => "/",
        'º' => "°",
        'ϕ' => "φ",
        'µ' => "μ",
        '∆' => "Δ",
        '≦' => "≤",
        '≧' => "≥",
        '⇒' => "∴",
        '∛' => "√[3]",
        '∜' => "√[4]",
        '½' => "⁄{1}{2}",
        '⅓' => "⁄{1}{3}",
        '⅔' => "⁄{2}{3}",
        '¼' => "⁄{1}{4}",
        '¾' => "⁄{3}{4}",
        '⅕' => "⁄{1}{5}",
        '⅖' => "⁄{2}{5}",
        '⅗' => "⁄{3}{5}",
        '⅘' => "⁄{4}{5}",
        '⅙' => "⁄{1}{6}",
        '⅚' => "⁄{5}{6}",
        '⅐' => "⁄{1}{7}",
        '⅛' => "⁄{1}{8}",
        '⅜' => "⁄{3}{8}",
        '⅝' => "⁄{5}{8}",
        '⅞' => "⁄{7}{8}",
        '⅑' => "⁄{1}{9}",
        '⅒' => "⁄{1}{10}",
        '\u{200b}' | '\u{feff}' | '\u{2061}'..='\u{2064}' | '\u{ad}' => "",
        _ => return None,
    })
}

/// A raised or lowered character: its script mark (`^` or `_`) and its ordinary form.
pub fn script(letter: char) -> Option<(char, char)> {
    let find = |row: &str| {
        row.chars()
            .zip("0123456789+-nm()xkrp".chars())
            .find(|pair| pair.0 == letter)
    };
    let raised = find("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿᵐ⁽⁾ˣᵏʳᵖ").map(|pair| ('^', pair.1));
    raised.or_else(|| find("₀₁₂₃₄₅₆₇₈₉₊₋ₙₘ₍₎ₓₖᵣₚ").map(|pair| ('_', pair.1)))
}

/// HTML that may stand in mathematics, and what it means.
pub const MARKUP: [(&str, &str); 12] = [
    ("<sup>", "^{"),
    ("</sup>", "}"),
    ("<sub>", "_{"),
    ("</sub>", "}"),
    ("<i>", ""),
    ("</i>", ""),
    ("<em>", ""),
    ("</em>", ""),
    ("<b>", ""),
    ("</b>", ""),
    ("<u>", ""),
    ("</u>", ""),
];
