//! Where the points of the input are expected. It settles readings that the text alone leaves open.

/// How well a pair suits the area of use, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It is far from the area, or is no position at all.
    Far,
    Near,
    Inside,
}

pub trait ExpectedArea {
    /// Whether there is one. Without it, every position is [near](Fit::Near).
    fn is_known(&self) -> bool;

    /// For a longitude and a latitude, or an easting and a northing.
    fn fit(&self, pair: [f64; 2]) -> Fit;
}
