//! A quantity as it should be, as the author rounded it, and as a fault left it.

#[derive(Clone, Debug)]
pub struct Tracked<T> {
    /// Recomputed from the proposed equation, with every fault mended.
    pub right: T,
    /// What follows from the author's own rounded figures, where that is something else.
    pub rounded: Option<T>,
    /// What follows from a fault as printed, with the fault's index in the record.
    pub printed: Option<(T, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Right,
    Rounded,
    Printed,
}

impl<T> Tracked<T> {
    pub fn plain(right: T) -> Tracked<T> {
        Tracked {
            right,
            rounded: None,
            printed: None,
        }
    }

    pub fn get(&self, slot: Slot) -> &T {
        match (slot, &self.printed, &self.rounded) {
            (Slot::Printed, Some((printed, _)), _) => printed,
            (Slot::Printed | Slot::Rounded, _, Some(rounded)) => rounded,
            _ => &self.right,
        }
    }

    /// The sound value that the author went on from.
    pub fn working(&self) -> &T {
        self.get(Slot::Rounded)
    }

    /// Takes the printed value for the right one after all, if this was the fault that it had.
    pub fn vindicate(&mut self, fault: usize) {
        if let Some((printed, _)) = self.printed.take_if(|printed| printed.1 == fault) {
            *self = Tracked::plain(printed);
        }
    }

    pub fn fault(&self) -> Option<usize> {
        self.printed.as_ref().map(|printed| printed.1)
    }

    pub fn slots(&self) -> impl Iterator<Item = (Slot, &T)> {
        let rounded = self.rounded.iter().map(|value| (Slot::Rounded, value));
        let printed = self.printed.iter().map(|value| (Slot::Printed, &value.0));
        rounded.chain([(Slot::Right, &self.right)]).chain(printed)
    }

    pub fn map<U>(&self, step: impl Fn(&T) -> Option<U>) -> Option<Tracked<U>> {
        Tracked::gather(self.rounded.is_some(), self.fault(), |slot| {
            step(self.get(slot))
        })
    }

    /// For a step that has several results: each of them, by its position.
    pub fn each<U: Clone>(&self, step: impl Fn(&T) -> Option<Vec<U>>) -> Vec<Tracked<U>> {
        let Some(all) = self.map(step) else {
            return Vec::new();
        };
        let one = |at: usize| all.map(|results| results.get(at).cloned());
        (0..all.right.len()).filter_map(one).collect()
    }

    pub fn zip<V, U>(
        &self,
        other: &Tracked<V>,
        step: impl Fn(&T, &V) -> Option<U>,
    ) -> Option<Tracked<U>> {
        let rounded = self.rounded.is_some() || other.rounded.is_some();
        Tracked::gather(rounded, self.fault().max(other.fault()), |slot| {
            step(self.get(slot), other.get(slot))
        })
    }

    /// Computes each slot that is needed.
    pub fn gather(
        rounded: bool,
        fault: Option<usize>,
        compute: impl Fn(Slot) -> Option<T>,
    ) -> Option<Tracked<T>> {
        Some(Tracked {
            right: compute(Slot::Right)?,
            rounded: rounded.then(|| compute(Slot::Rounded)).flatten(),
            printed: fault.and_then(|fault| Some((compute(Slot::Printed)?, fault))),
        })
    }
}
