//! What is wrong with the way that a point is written. It is a bad point, unless it is to be taken as given.

use crate::read::packed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    Packed,
    OtherZone,
    OtherBand,
    SmallS,
}

impl Doubt {
    pub fn cause(self) -> String {
        match self {
            Self::Packed => return format!("an angle looks packed, or is the mark of a missing longitude; {}", packed::ADVICE),
            Self::OtherZone => "the zone that is given contradicts the system; `--crs utm` goes by each point's zone",
            Self::OtherBand => "the latitude band contradicts the northing",
            Self::SmallS => "`s` may be the southern hemisphere or band S, and the northing fits both; write north or south",
        }
        .to_owned()
    }
}
