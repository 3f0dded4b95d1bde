//! Which operations a run has used, for the note at its end.

use tm_model::Remedy;

use super::atlas::{Atlas, Choice};
use super::operation::Operation;
use crate::note::{Note, Topic};

/// How many points got each choice of an [`Atlas`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Usage(Vec<(Choice, usize)>);

fn for_points(count: usize) -> String {
    format!(" for {count} point{}", if count == 1 { "" } else { "s" })
}

impl Usage {
    /// Counts some more points.
    #[inline]
    pub fn add(&mut self, choice: Choice, count: usize) {
        match self.0.iter_mut().find(|(own, _)| *own == choice) {
            Some((_, total)) => *total += count,
            None => self.0.push((choice, count)),
        }
    }

    /// Counts a point for each.
    pub fn add_each(&mut self, choices: &[Choice]) {
        for choices in choices.chunks(u8::MAX.into()) {
            // The points are counted under the short ordinal of their choice, which differs between nearly all.
            let mut counts = [0_u8; 256];
            choices.iter().for_each(|choice| counts[usize::from(choice.short_ordinal())] += 1);
            if choices.iter().fold(false, |any, choice| any | choice.has_long_ordinal()) {
                choices.iter().for_each(|&choice| self.add(choice, 1));
                continue;
            }
            let mut left = choices.len();
            for (choice, total) in self.0.iter_mut().filter(|(choice, _)| !choice.has_long_ordinal()) {
                let count = usize::from(std::mem::take(&mut counts[usize::from(choice.short_ordinal())]));
                (*total, left) = (*total + count, left - count);
            }
            for &choice in if left > 0 { choices } else { &[] } {
                let count = std::mem::take(&mut counts[usize::from(choice.short_ordinal())]);
                self.0.extend((count > 0).then_some((choice, count.into())));
            }
        }
    }

    /// Takes back a point that was counted.
    pub fn withdraw(&mut self, choice: Choice) {
        if let Some((_, total)) = self.0.iter_mut().find(|(own, _)| *own == choice) {
            *total = total.saturating_sub(1);
        }
        self.0.retain(|(_, total)| *total > 0);
    }

    /// Forgets every point.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Counts those of another part of the run.
    pub fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|&(choice, count)| self.add(choice, count));
    }

    /// The operations that `index_of` finds in the choices, with their points, the most used first.
    fn totals<'a>(
        &self,
        atlas: &'a Atlas,
        index_of: impl Fn(Choice) -> Option<usize>,
    ) -> Vec<(&'a Operation, usize)> {
        let mut counts = vec![0; atlas.operations().len()];
        for &(choice, count) in self.0.iter().filter(|(choice, _)| choice.operation().is_some()) {
            if let Some(index) = index_of(choice) {
                counts[index] += count;
            }
        }
        let mut totals =
            Vec::from_iter(atlas.operations().iter().zip(counts).filter(|(_, count)| *count > 0));
        totals.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        totals
    }

    /// The operations that were used, the most used first.
    pub fn operations<'a>(&self, atlas: &'a Atlas) -> Vec<&'a Operation> {
        self.totals(atlas, Choice::operation).into_iter().map(|(operation, _)| operation).collect()
    }

    /// Each operation that was used, with its count of points; how to get one for all; and any better file for those
    /// places.
    pub fn notes(&self, atlas: &Atlas) -> Vec<Note> {
        let used = self.totals(atlas, Choice::operation);
        let mut notes =
            Vec::from_iter(used.iter().map(|(operation, count)| used_note(operation, &for_points(*count))));
        if let Some(argument) = used.first().and_then(|(operation, _)| operation.argument.clone()) {
            notes.push(Note {
                remedy: Some(Remedy::Setting("name one for all, without seams", "shift", argument)),
                ..Note::new(Topic::Operation, "each point gets the shift for its place".to_owned())
            });
        }
        let files = self.totals(atlas, Choice::better_file);
        notes.extend(files.into_iter().map(|(better, count)| better_note(better, &for_points(count))));
        notes
    }
}

/// `scope` says what it is used for, after a space, or is empty.
pub(super) fn used_note(operation: &Operation, scope: &str) -> Note {
    let status = if operation.is_outdated { "; EPSG has replaced or withdrawn it" } else { "" };
    Note::new(Topic::Operation, format!("the datum shift{scope} is {operation}{status}"))
}

pub(super) fn better_note(better: &Operation, scope: &str) -> Note {
    let name = better.needed_file().unwrap_or_default();
    let fact = format!("EPSG has a better one{scope}, {better}; it needs the grid file {name}");
    Note {
        remedy: Some(Remedy::Setting("get that, and name it", "shift", name.to_owned())),
        ..Note::new(Topic::Operation, fact)
    }
}
