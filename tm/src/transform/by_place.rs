//! A datum shift that is chosen for each point's own place.

use std::sync::Arc;

use tm_crs::{Atlas, Choice, Place, Usage};

use super::geocentric::{EachItsOwn, Geocentric};
use super::helmert::Movement;
use super::shift::Shift;
use crate::batch::{BLOCK, Columns, Direction};
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::point::LatLon;
use crate::simd::dispatch::{self, vectorised};

/// What the lanes need of a shift, in one direction.
#[derive(Clone, Copy, Debug)]
struct Motion {
    movement: Movement,
    /// Whether it is more than a translation.
    turns: bool,
}

impl Motion {
    /// Its points come out as NaN, and are then taken one by one.
    const OTHER: Self = Self { movement: Movement([[0.0, 0.0, 0.0, f64::NAN]; 3]), turns: false };
}

#[derive(Clone, Debug)]
pub(crate) struct ByPlace {
    atlas: Arc<Atlas>,
    /// One for each operation of the atlas.
    shifts: Arc<[Shift]>,
    /// The same for each direction, and last one for a place that gets none.
    motions: [Arc<[Motion]>; 2],
}

fn geocentric(shift: &Shift, direction: Direction) -> Option<&Geocentric> {
    if let Shift::Geocentric(ways) = shift { Some(&ways[direction as usize]) } else { None }
}

impl ByPlace {
    pub(crate) fn new(start: Ellipsoid, atlas: &Arc<Atlas>, end: Ellipsoid) -> Result<Self, Error> {
        let shifts = atlas.operations().iter().map(|operation| Shift::of(start, operation, end));
        let shifts: Arc<[Shift]> = shifts.collect::<Result<_, _>>()?;
        let motion = |movement: Movement| Motion {
            movement,
            turns: movement.0.iter().any(|row| row[..3] != [0.0; 3]),
        };
        let motions = [Direction::Forward, Direction::Reverse].map(|direction| {
            let of = |shift| geocentric(shift, direction).map_or(Motion::OTHER, |own| motion(own.movement()));
            shifts.iter().map(of).chain([Motion::OTHER]).collect()
        });
        Ok(Self { atlas: atlas.clone(), shifts, motions })
    }

    pub(super) fn point(&self, direction: Direction, [lon, lat]: [f64; 2]) -> Result<[f64; 2], Error> {
        self.as_chosen(self.atlas.choose(Place { lat, lon }), direction, [lon, lat])
    }

    fn as_chosen(
        &self,
        choice: Choice,
        direction: Direction,
        [lon, lat]: [f64; 2],
    ) -> Result<[f64; 2], Error> {
        crate::angle::check(LatLon { lat, lon })?;
        match choice.operation() {
            Some(index) => self.shifts[index].point(direction, [lon, lat]),
            None if choice.is_disputed() => Err(Error::DisputedShift),
            None => Err(Error::NoShiftHere),
        }
    }

    /// It leaves its results in the target, and adds each point's choice to `usage`.
    pub(super) fn columns(
        &self,
        direction: Direction,
        mut columns: Columns<'_, f64>,
        mut usage: Option<&mut Usage>,
    ) {
        if let Some((choice, placed)) = self.for_all([columns.input(0), columns.input(1)])
            && let Some(index) = choice.operation()
        {
            usage.into_iter().for_each(|usage| usage.add(choice, placed));
            return self.shifts[index].columns(direction, columns);
        }
        let any = self.shifts.iter().find_map(|shift| geocentric(shift, direction));
        let mut lanes = any.map(|any| (EachItsOwn { any, movements: [[[0.0; BLOCK]; 4]; 3] }, false));
        columns.in_blocks(|given, mut block| {
            let mut choices = [Choice::UNCOVERED; BLOCK];
            let choices = &mut choices[..block.len()];
            self.atlas.choose_each(given, choices);
            if let Some(usage) = &mut usage {
                usage.add_each(choices);
            }
            if let Some((lanes, has_turned)) = &mut lanes {
                *has_turned = self.load(direction, choices, lanes, *has_turned);
                let columns = Columns { source: Some(given), ..block.reborrow() };
                if dispatch::one_way::<_, true>(lanes, None, columns) == 0 {
                    return;
                }
            }
            for (index, &choice) in choices.iter().enumerate() {
                if lanes.is_none() || block.target[0][index].is_nan() {
                    let found = self.as_chosen(choice, direction, given.map(|column| column[index]));
                    [block.target[0][index], block.target[1][index]] = found.unwrap_or([f64::NAN; 2]);
                }
            }
        });
    }

    /// The one choice for all these points, if that is quick to tell, and how many of them are not NaN.
    fn for_all(&self, [lons, lats]: [&[f64]; 2]) -> Option<(Choice, usize)> {
        /// Where the points are mixed, so many nearly always show it.
        const SAMPLE: usize = 16;
        let mut sample =
            lons.iter().zip(lats).take(SAMPLE).map(|(&lon, &lat)| self.atlas.choose(Place { lat, lon }));
        let first = sample.next()?;
        if sample.any(|choice| choice != first) {
            return None;
        }
        let ([least, most], placed) = vectorised(
            #[inline(always)]
            || {
                let are_numbers = lons.iter().zip(lats).map(|(lon, lat)| usize::from(!(lon + lat).is_nan()));
                (Place::corners(lats, lons), are_numbers.sum())
            },
        );
        Some((self.atlas.choose_for_box(least, most)?, placed))
    }

    /// Gives each lane the movement of its choice. Most are translations, so the rest of the matrices is written only
    /// while one of these or of the last ones turns. Returns whether one of these does.
    fn load(
        &self,
        direction: Direction,
        choices: &[Choice],
        lanes: &mut EachItsOwn<'_>,
        has_turned: bool,
    ) -> bool {
        let motions = &self.motions[direction as usize];
        let motion = |choice: &Choice| &motions[choice.operation().unwrap_or(self.shifts.len())];
        let mut turns = false;
        for (index, motion) in (0..BLOCK).zip(choices.iter().map(motion)) {
            (0..3).for_each(|axis| lanes.movements[axis][3][index] = motion.movement.0[axis][3]);
            turns |= motion.turns;
        }
        if turns || has_turned {
            for (index, motion) in (0..BLOCK).zip(choices.iter().map(motion)) {
                for (own, row) in lanes.movements.iter_mut().zip(&motion.movement.0) {
                    (0..3).for_each(|column| own[column][index] = row[column]);
                }
            }
        }
        turns
    }
}
