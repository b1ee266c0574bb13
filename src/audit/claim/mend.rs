//! Reads a link again with a repair made, so that later work is tested against what was meant:
//! `x^3 - 6x + 6 = 0` where `x^3 - 6x + 7 = 0` is printed.

use super::{Claims, readings};
use crate::audit::compare::Program;
use crate::notation::{self, Edit, Piece};
use crate::source::Span;

impl Claims {
    /// The readings of a link with those of the edits that fall in it. Their leaves have no places.
    /// `None` if no edit does, or it is then no longer one equation.
    pub fn reread(&self, link: usize, edits: &[Edit], source: &str) -> Option<Vec<Program>> {
        let sides = self.links[link].sides;
        let [left, right] = sides.map(|side| notation::edited(source, side, edits));
        if [left.as_str(), &right] == sides.map(|side| side.of(source)) {
            return None;
        }
        let text = format!("{left} = {right}");
        let is_typed = !text.contains(['\\', '{']);
        let pieces = notation::pieces(&text, Span::new(0, text.len()), is_typed);
        let [Piece::Statement(statement)] = &pieces[..] else {
            return None;
        };
        let chains = statement.readings.as_ref().ok()?.iter();
        let sides = chains.filter_map(|chain| Some(chain.members.as_array()?.each_ref()));
        let found = readings(sides, |_| false, &text).into_iter();
        Some(Vec::from_iter(found.map(Program::unplaced))).filter(|it| !it.is_empty())
    }
}
