//! A table as lines of numbers or polynomials, such as a long division:
//!
//! ```text
//! x + 7 ) x^2 + 18x + 77 ( x + 11
//!         x^2 +  7x
//!         ---------
//!               11x + 77
//! ```
//!
//! Converters lose the alignment, so only the order of the items and the rules are kept. One number
//! or polynomial may fill several cells, so a table has several readings.

mod grid;
mod item;
mod lines;

pub use grid::grid;
pub use item::{ColumnItem, ItemPart};

use self::lines::{CutLine, Stretch};
use super::{Kind, Table};
use crate::source::Span;

/// One reading of a table, or of one of several that stand side by side.
pub struct Working<'a> {
    pub lines: Vec<Line>,
    pub joining: Joining,
    source: &'a str,
    typed: bool,
}

pub struct Line {
    pub items: Vec<ColumnItem>,
    /// A rule is drawn above it.
    pub ruled: bool,

    /// Something in it, other than a label, is no number or polynomial.
    pub is_partial: bool,
}

/// Which neighbouring cells are taken for one item. Each way joins all that those before it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Joining {
    /// A sign with what follows it: `- & 4x`.
    Signs,
    /// The terms of a polynomial: `x^2 & -4x`.
    Terms,
    /// The periods of a number: `57 & 512`.
    Periods,
}

/// The most lines of a working.
const MOST_LINES: usize = 100;

impl<'a> Working<'a> {
    pub fn readings(source: &'a str, table: &Table) -> Vec<Working<'a>> {
        let all = lines::of(source, table);
        let mut readings = Vec::new();
        for spans in all.iter().filter(|it| (3..=MOST_LINES).contains(&it.len())) {
            let cut = lines::cut(source, spans, table.typed);
            for joining in [Joining::Signs, Joining::Terms, Joining::Periods] {
                let mut working = Working {
                    lines: Vec::new(),
                    joining,
                    source,
                    typed: table.typed,
                };
                let read = |(at, line)| working.line(line, at == 0);
                working.lines = cut.iter().enumerate().map(read).collect();
                let is_same = |last: &Working| last.items().count() == working.items().count();
                if joining < Joining::Periods || !readings.last().is_some_and(is_same) {
                    readings.push(working);
                }
            }
        }
        readings
    }

    pub fn items(&self) -> impl Iterator<Item = &ColumnItem> {
        self.lines.iter().flat_map(|line| &line.items)
    }

    /// Neighbouring items, read as one.
    pub fn joined(&self, items: &[ColumnItem]) -> Option<ColumnItem> {
        let span = items.iter().map(ColumnItem::span).reduce(Span::to)?;
        let plain = item::plain(self.source, span, self.typed);
        ColumnItem::new(item::expression(&plain)?)
    }

    fn line(&self, cut: &CutLine, is_first: bool) -> Line {
        let mut stretches = Vec::<Stretch>::new();
        for next in &cut.stretches {
            match stretches.last_mut().filter(|last| self.joins(last, next)) {
                Some(last) => (last.span, last.is_label) = (last.span.to(next.span), next.is_label),
                None => stretches.push(*next),
            }
        }
        let read = |stretch: &Stretch| {
            let expr = item::expression(&item::plain(self.source, stretch.span, self.typed))?;
            let item = match expr.kind {
                // A number whose root is sought may stand under a radical sign.
                Kind::Root(_, radicand) if is_first => ColumnItem::new((*radicand).clone()),
                _ => ColumnItem::new(expr),
            };
            let is_label = stretch.is_label;
            Some(ColumnItem { is_label, ..item? })
        };
        let items: Vec<_> = stretches.iter().map(read).collect();
        let is_lost =
            |(item, stretch): (&Option<ColumnItem>, &Stretch)| item.is_none() && !stretch.is_label;
        Line {
            is_partial: items.iter().zip(&stretches).any(is_lost),
            items: items.into_iter().flatten().collect(),
            ruled: cut.ruled,
        }
    }

    fn joins(&self, last: &Stretch, next: &Stretch) -> bool {
        let [before, after] =
            [last, next].map(|it| item::plain(self.source, it.span, self.typed).text);
        let is_number = |text: &str| text.chars().all(|c| c.is_ascii_digit() || ".·".contains(c));
        let ending = last
            .span
            .of(self.source)
            .chars()
            .rev()
            .take_while(char::is_ascii_digit)
            .count();
        let opening = after.chars().take_while(char::is_ascii_digit).count();
        let is_period =
            is_number(&before) && is_number(&after) && (ending.min(4)..4).contains(&opening);
        next.adjoins
            && (before.ends_with(['+', '-', '×'])
                || (self.joining >= Joining::Terms && after.starts_with(['+', '-']))
                || (self.joining == Joining::Periods && is_period))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each line as its values, with a bar first if it is ruled.
    fn read(text: &str, joining: Joining) -> Vec<Vec<String>> {
        let document = crate::source::read(text.to_owned());
        let shown = |line: &Line| {
            let values = Vec::from_iter(line.items.iter().map(|it| it.value.to_string()));
            format!("{}{}", if line.ruled { "|" } else { "" }, values.join("; "))
        };
        let readings = Working::readings(text, &super::super::tables(&document)[0]);
        let chosen = readings.iter().filter(|it| it.joining == joining);
        chosen
            .map(|it| it.lines.iter().map(shown).collect())
            .collect()
    }

    #[test]
    fn terms_in_cells_of_their_own_are_joined() {
        let text =
            r"$$\begin{array}{rrrr} x^2 & + & 7x & x+7 \\ \hline & - & 11x \\ 1 \end{array}$$";
        assert_eq!(
            read(text, Joining::Terms),
            [["x^2 + 7x; x + 7", "|-11x", "1"]]
        );
    }

    #[test]
    fn periods_are_joined_but_not_to_a_longer_number() {
        let text = r"$$\begin{array}{rrr} & 57 & 512 \\ 2700 & 30 & 512 \\ \hline 1 \end{array}$$";
        assert_eq!(
            read(text, Joining::Periods),
            [["57512", "2700; 30512", "|1"]]
        );
    }

    #[test]
    fn workings_side_by_side_are_read_apart_too() {
        let text = "7)91(13     7,61,76\n  7         4\n  --\n  21        361\n";
        let panels = &read(text, Joining::Terms)[1..];
        assert_eq!(panels, [["7; 91; 13", "7", "|21"], ["76176", "4", "361"]]);
    }

    #[test]
    fn captions_are_passed_over() {
        let text =
            "| Solid | |\n|---|---|\n| Cube of the side | 64,000 |\n| abc | 3 |\n| Sum | 5 |\n";
        assert_eq!(read(text, Joining::Terms)[0], ["64000", "abc; 3", "5"]);
    }
}
