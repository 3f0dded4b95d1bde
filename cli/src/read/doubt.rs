//! What makes a result doubtful without making it wrong for certain. Each kind is told once a run.

use tm_crs::{Area, Strays};

use crate::io::failure::{note, warn};
use crate::read::packed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    Packed,
    OtherZone,
    OtherBand,
    SwappedUtm,
    SmallS,
    Degrees,
}

impl Doubt {
    const ALL: [Self; 6] =
        [Self::Packed, Self::OtherZone, Self::OtherBand, Self::SwappedUtm, Self::SmallS, Self::Degrees];

    pub fn cause(self) -> String {
        match self {
            Self::Packed => return format!("an angle looks packed, and is taken as degrees; {}", packed::ADVICE),
            Self::OtherZone => "the zone that is given contradicts --crs, which decides; `--crs utm` goes by each point's zone",
            Self::OtherBand => "the latitude band contradicts the northing; only the band's hemisphere is used",
            Self::SwappedUtm => "the easting is outside its zone; swapping the two coordinates would put it inside",
            Self::Degrees => "the easting and the northing are small enough to be degrees, and are taken as lengths",
            Self::SmallS => "`s` is taken for the southern hemisphere, as GeoConvert writes it, but band S fits too; write north or south",
        }
        .to_owned()
    }
}

/// The doubts of a run, or of a part of one.
#[derive(Default)]
pub struct Doubts {
    /// For each kind, the first line and the count.
    kinds: [(usize, usize); Doubt::ALL.len()],
    /// For each area.
    pub strays: [Strays; 3],
    pub has_heights: bool,
}

impl Doubts {
    pub fn add(&mut self, doubt: Doubt, line: usize) {
        self.count(doubt as usize, line, 1);
    }

    fn count(&mut self, kind: usize, line: usize, more: usize) {
        let (first, count) = &mut self.kinds[kind];
        (*first, *count) = (if *count == 0 { line } else { *first }, *count + more);
    }

    /// `later` counts its lines from `first_line`.
    pub fn merge(&mut self, later: &Self, first_line: usize) {
        later
            .kinds
            .into_iter()
            .enumerate()
            .for_each(|(kind, (line, count))| self.count(kind, first_line + line, count));
        self.strays.iter_mut().zip(&later.strays).for_each(|(strays, more)| strays.merge(more));
        self.has_heights |= later.has_heights;
    }

    pub fn tell(&self, name: &str, areas: &[Area]) {
        if self.has_heights {
            note(
                "what follows the coordinates is taken for a height or a name, and is copied to the end of its line",
            );
        }
        for (doubt, (line, count)) in
            Doubt::ALL.into_iter().zip(self.kinds).filter(|(_, (_, count))| *count > 0)
        {
            let others = if count > 1 { format!(" and {} more", count - 1) } else { String::new() };
            warn(format!("{name}, line {line}{others}: {}", doubt.cause()));
        }
        areas.iter().zip(&self.strays).filter_map(|(area, strays)| area.warning(strays)).for_each(warn);
    }
}
