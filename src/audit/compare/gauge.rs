//! Runs a program in floating point, many times over, without allocating.

use std::cell::Cell;

use super::program::{Atom, Program};
use super::scalar::Float;

/// A program with values for its leaves.
pub struct Gauge<'a> {
    program: &'a Program,
    room: Room,
}

#[derive(Default)]
struct Room {
    leaves: Vec<Float>,
    values: Vec<Float>,
    slopes: Vec<Float>,
    sizes: Vec<f64>,
}

thread_local! {
    static ROOM: Cell<Room> = Cell::default();
}

impl Gauge<'_> {
    /// `None` if `value` has none for some leaf.
    pub fn of<T>(
        program: &Program,
        value: impl Fn(&Atom) -> Option<Float>,
        work: impl FnOnce(&mut Gauge) -> Option<T>,
    ) -> Option<T> {
        let mut gauge = Gauge {
            program,
            room: ROOM.take(),
        };
        let leaves = &mut gauge.room.leaves;
        leaves.clear();
        leaves.extend(program.leaves.iter().map_while(|leaf| value(&leaf.atom)));
        let result = (leaves.len() == program.leaves.len()).then(|| work(&mut gauge));
        ROOM.set(gauge.room);
        result?
    }

    /// The left side less the right, if that is finite. What follows is said of the latest run.
    pub fn run(&mut self) -> Option<Float> {
        self.program
            .run_in(&self.room.leaves, &mut self.room.values)?;
        self.room.values.last().copied().filter(|it| it.is_finite())
    }

    /// A run with other values for some of the leaves.
    pub fn run_with<const N: usize>(&mut self, changes: [(usize, Float); N]) -> Option<Float> {
        let printed =
            changes.map(|(at, value)| (at, std::mem::replace(&mut self.room.leaves[at], value)));
        let outcome = self.run();
        for (at, value) in printed.into_iter().rev() {
            self.room.leaves[at] = value;
        }
        outcome
    }

    pub fn sides(&self) -> [Float; 2] {
        self.program.sides(&self.room.values).map(|it| *it)
    }

    pub fn size(&mut self) -> f64 {
        self.program.size(&self.room.values, &mut self.room.sizes)
    }

    pub fn has_pole(&self) -> bool {
        self.program.has_pole(&self.room.values)
    }

    /// See [`Program::slopes`].
    pub fn slopes(&mut self, cleared: bool) -> Option<&[Float]> {
        self.program
            .slopes(&self.room.values, cleared, &mut self.room.slopes)
    }
}
