//! The arguments that name an ellipsoid.

use clap::{ArgAction, Args};
use tm_model::{Ellipsoid, Rational, number};

use crate::io::failure::Outcome;

#[derive(Args)]
pub struct Body {
    /// An ellipsoid by name, such as WGS84, GRS80, Airy1830, Bessel1841 or Mars
    #[arg(long, value_name = "NAME", conflicts_with = "shape")]
    ellipsoid: Option<Ellipsoid>,
    /// An ellipsoid by its equatorial radius in metres and its flattening, such as 1/297, 0 or -1/50
    #[arg(short = 'e', num_args = 2, value_names = ["A", "F"], allow_hyphen_values = true)]
    #[arg(action = ArgAction::Set, value_parser = number::parse)]
    shape: Vec<Rational>,
}

impl Body {
    pub fn given(&self) -> Outcome<Option<Ellipsoid>> {
        match &self.shape[..] {
            [radius, flattening] => Ok(Some(Ellipsoid::new(radius.clone(), flattening.clone())?)),
            _ => Ok(self.ellipsoid.clone()),
        }
    }

    pub fn or_wgs84(&self) -> Outcome<Ellipsoid> {
        self.given()?.map_or_else(|| Ok("WGS84".parse()?), Ok)
    }
}
