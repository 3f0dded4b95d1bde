//! A datum shift that is chosen for each point's own place.

use std::sync::Arc;

use tm_crs::{Atlas, Place};

use super::shift::Shift;
use crate::batch::{BLOCK, Columns, Direction};
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::point::LatLon;

#[derive(Clone, Debug)]
pub(crate) struct ByPlace {
    atlas: Arc<Atlas>,
    /// One for each operation of the atlas.
    shifts: Arc<[Shift]>,
}

impl ByPlace {
    pub(crate) fn new(start: Ellipsoid, atlas: &Arc<Atlas>, end: Ellipsoid) -> Result<Self, Error> {
        let shifts = atlas.operations().iter().map(|operation| Shift::of(start, operation, end));
        Ok(Self { atlas: atlas.clone(), shifts: shifts.collect::<Result<_, _>>()? })
    }

    /// It leaves its results in the target.
    pub(super) fn columns(&self, direction: Direction, mut columns: Columns<'_, f64>) {
        match self.for_all([columns.input(0), columns.input(1)]) {
            Some(shift) => shift.columns(direction, columns),
            None => columns.in_blocks(|given, block| self.block(direction, given, block.target)),
        }
    }

    pub(super) fn point(&self, direction: Direction, [lon, lat]: [f64; 2]) -> Result<[f64; 2], Error> {
        crate::angle::check(LatLon { lat, lon })?;
        let choice = self.atlas.choose(Place { lat, lon });
        match choice.operation() {
            Some(index) => self.shifts[index].point(direction, [lon, lat]),
            None if choice.is_disputed() => Err(Error::DisputedShift),
            None => Err(Error::NoShiftHere),
        }
    }

    /// The one shift that all these points get, if that is quick to tell.
    fn for_all(&self, [lons, lats]: [&[f64]; 2]) -> Option<&Shift> {
        let [least, most] = Place::corners(lats, lons);
        Some(&self.shifts[self.atlas.choose_for_box(least, most)?.operation()?])
    }

    /// The points of each operation are gathered, so that they share vector registers.
    fn block(&self, direction: Direction, source: [&[f64]; 2], [lons, lats]: [&mut [f64]; 2]) {
        const REFUSED: u16 = u16::MAX;
        let mut chosen = [REFUSED; BLOCK];
        let chosen = &mut chosen[..lons.len()];
        for (index, chosen) in chosen.iter_mut().enumerate() {
            let choice = self.atlas.choose(Place { lat: source[1][index], lon: source[0][index] });
            *chosen = choice.operation().map_or(REFUSED, |operation| operation as u16);
        }
        lons.fill(f64::NAN);
        lats.fill(f64::NAN);

        let (mut members, mut given, mut found) = ([0; BLOCK], [[0.0; BLOCK]; 2], [[0.0; BLOCK]; 2]);
        while let Some(operation) = chosen.iter().copied().min().filter(|&least| least != REFUSED) {
            // Every index is written and few are kept, which spares the processor a guess for each point.
            let mut count = 0;
            for (index, &own) in chosen.iter().enumerate() {
                members[count] = index;
                count += usize::from(own == operation);
            }
            for (slot, &index) in members[..count].iter().enumerate() {
                (given[0][slot], given[1][slot], chosen[index]) =
                    (source[0][index], source[1][index], REFUSED);
            }
            let from = given.each_ref().map(|column| &column[..count]);
            let to = found.each_mut().map(|column| &mut column[..count]);
            self.shifts[usize::from(operation)].block(direction, from, to);
            for (slot, &index) in members[..count].iter().enumerate() {
                (lons[index], lats[index]) = (found[0][slot], found[1][slot]);
            }
        }
    }
}
