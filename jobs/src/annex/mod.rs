//! The annex of a standard: all that an engineer needs to implement the projection of one grid.

mod accuracy;
mod constants;
mod document;
mod escape;
mod expression;
mod formulas;
mod method;
mod points;
mod render;
mod sections;
mod symbols;
mod typeset;

use std::str::FromStr;

use accuracy::Accuracy;
use constants::Constants;
use formulas::Formulas;
use method::Method;
use sections::{Extent, Facts};
use symbols::Symbols;
use tm::{DoubleDouble, LatLon, Real};
use tm_crs::{Crs, FitScope, FitSettings, Note, Topic};
use tm_model::length::rounded_up;
use tm_model::{Rational, Region, number};
use tm_series::Convention;

use crate::answer::Answer;
use crate::error::Error;

/// The test points are the corners of the area, the middles of its sides, and its centre.
const TEST_POINTS_TO_A_SIDE: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnnexFormat {
    Latex,
    Markdown,
    Html,
}

impl AnnexFormat {
    pub const ALL: [Self; 3] = [Self::Latex, Self::Markdown, Self::Html];

    pub fn name(self) -> &'static str {
        match self {
            Self::Latex => "latex",
            Self::Markdown => "markdown",
            Self::Html => "html",
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Latex => "tex",
            Self::Markdown => "md",
            Self::Html => "html",
        }
    }
}

impl FromStr for AnnexFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.into_iter().find(|format| format.name() == text);
        found.ok_or(Error::Choice { setting: "format", choices: "latex, markdown or html" })
    }
}

#[derive(Clone)]
pub struct AnnexRequest {
    pub crs: String,
    /// By default, the grid's area of use.
    pub bounds: Option<Region>,
    pub tolerance: Option<f64>,
    pub order: Option<usize>,
    /// In degrees. By default, a point inside the area.
    pub example: Option<LatLon<DoubleDouble>>,
    pub convention: Convention,
    pub format: AnnexFormat,
    pub fragment: bool,
}

/// A zone like those of UTM, for a grid whose definition has no area of use.
fn usual_strip(crs: &Crs) -> Result<Region, Error> {
    let meridian = points::wrapped(number::to_f64(&crs.grid().central_meridian));
    let edge = |degrees: f64| (degrees * 100.0).round() / 100.0;
    Ok(Region::new(edge(meridian - 3.0), -80.0, edge(meridian + 3.0), 84.0)?)
}

impl AnnexRequest {
    fn area(&self, crs: &Crs) -> Result<(Region, Extent, Vec<Note>), Error> {
        if self.bounds.is_none() && crs.area().is_none() {
            let region = usual_strip(crs)?;
            let fact =
                format!("{} has no area of use, so the annex covers {}", crs.label(), region.in_words());
            let mut note = Note::new(Topic::Area, fact);
            note.remedy = Some(tm_model::Remedy::Settings("for another area, give", &["bounds"]));
            return Ok((region, Extent::Chosen, vec![note]));
        }
        // The annex says itself that its latitudes are on the grid's own datum.
        let settings = FitSettings { shift: Some("none"), bounds: self.bounds, ..FitSettings::default() };
        let scope = FitScope::new(crs.clone().into(), settings)
            .map_err(|error| error.without_setting("as-given", None))?;
        let extent = if self.bounds.is_some() { Extent::Chosen } else { Extent::AreaOfUse };
        Ok((scope.region, extent, scope.notes))
    }

    /// The stated accuracy holds only inside the area, so the example must lie there.
    fn example(&self, region: &Region) -> Result<LatLon<DoubleDouble>, Error> {
        let Some(given) = self.example else {
            // Off the middle, where the central meridian would make most values zero.
            return Ok(points::within(region, 0.8, 0.6));
        };
        let [lat, lon] = [given.lat, given.lon].map(Real::to_f64);
        let east = (lon - region.west()).rem_euclid(360.0);
        let is_inside = (region.south()..=region.north()).contains(&lat) && east <= region.width() + 1e-9;
        if !is_inside || lat.abs() == 90.0 || lon.abs() > 360.0 {
            return Err(Error::ExampleOutside { lat, lon, region: *region });
        }
        // It is worked from the digits that are printed.
        let printed = |degrees: DoubleDouble| sections::chosen(degrees).parse().unwrap_or(degrees);
        Ok(LatLon { lat: printed(given.lat), lon: printed(given.lon) })
    }

    /// A definition other than the registry's stands as it was given, because its name and its area are part of the annex.
    fn definition(&self, crs: &Crs) -> String {
        match crs.code() {
            Some(code) if Crs::from_epsg(code).is_ok_and(|registered| registered == *crs) => {
                format!("EPSG:{code}")
            }
            _ => crate::text::shell_word(&self.crs),
        }
    }

    pub fn command(&self, crs: &Crs) -> String {
        let mut command = format!("tmerc annex --crs {}", self.definition(crs));
        if let Some(bounds) = self.bounds {
            command += &format!(" --bounds={bounds}");
        }
        if let Some(tolerance) = self.tolerance {
            command += &format!(" --tolerance {}", crate::text::length_word(tolerance));
        }
        if let Some(order) = self.order {
            command += &format!(" --order {order}");
        }
        if let Some(LatLon { lat, lon }) = self.example {
            command += &format!(" --example={},{}", sections::chosen(lat), sections::chosen(lon));
        }
        if self.convention != Convention::default() {
            command += &format!(" --convention {}", self.convention);
        }
        command += &format!(" --format {}", self.format.name());
        if self.fragment {
            command += " --fragment";
        }
        command
    }

    pub fn answer(&self) -> Result<Answer, Error> {
        let crs = Crs::load(&self.crs)?;
        let grid = crs.grid();
        if *grid.ellipsoid.flattening() < Rational::default() {
            return Err(Error::ProlateAnnex);
        }
        let (region, extent, notes) = self.area(&crs)?;
        let example = self.example(&region)?;
        let mesh = points::mesh(&crs, &region, points::MESH)?;
        let accuracy = Accuracy::new(&crs, &region, &mesh, self.order, self.tolerance)?;

        let symbols = Symbols::new(self.convention, grid.south_orientated);
        let formulas = Formulas::new(&symbols, grid);
        let constants = Constants::new(grid, accuracy.order, &symbols)?;
        let precise = constants.values(&symbols, constants::wide);
        let newton_steps = method::newton_steps(&symbols, &formulas, &precise);

        let in_doubles =
            Method::new(&symbols, &formulas, constants.values(&symbols, number::to_f64), newton_steps);
        let measured = points::measure(&in_doubles, &crs, &mesh);
        let worst = measured.forward.max(measured.reverse);
        if worst > accuracy.tolerance {
            return Err(Error::AnnexBelowRoundOff { least: rounded_up(2.0 * worst, 2) });
        }

        let facts = Facts {
            crs: &crs,
            region,
            extent,
            convention: self.convention,
            symbols: &symbols,
            formulas: &formulas,
            constants: &constants,
            newton_steps,
            method: Method::new(&symbols, &formulas, precise, newton_steps),
            accuracy,
            measured,
            example,
            test_points: points::mesh(&crs, &region, TEST_POINTS_TO_A_SIDE)?,
            command: self.command(&crs),
        };
        Ok(Answer {
            text: render::written(&facts.document(), self.format, self.fragment)?,
            notes,
            failure: None,
        })
    }
}
