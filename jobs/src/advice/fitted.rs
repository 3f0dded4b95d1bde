//! The other answer to a region and a tolerance: a fit, with its cost and the line that makes it.

use super::file::FitOffer;
use crate::error::Error;
use tm::{Hemisphere, Zone};
use tm_crs::{Crs, Region};
use tm_fit::{Arithmetic, Fit, Options};
use tm_model::Refusal;
use tm_model::{Caller, Ellipsoid, Float, length, number};

pub struct Fitted {
    fit: Result<Fit, tm_fit::Error>,
    caller: &'static dyn Caller,
    definition: String,
    /// Whether a fit must be told that positions are on the grid's own datum.
    is_far_from_gps: bool,
    region: Region,
    tolerance: f64,
}

/// For a user who named no system: the zone, or else a grid with no false origin.
pub fn system(ellipsoid: &Ellipsoid, meridian: f64, zone: Option<Zone>) -> Result<Crs, Error> {
    let (a, f) = (number::to_exact(ellipsoid.radius()), ellipsoid.flattening_text());
    let projection = zone.map_or(format!("tmerc +lon_0={meridian}"), |zone| {
        format!("utm +zone={} +south={}", zone.number(), zone.hemisphere() == Hemisphere::South)
    });
    Ok(format!("+proj={projection} +a={a} +f={f}").parse()?)
}

impl Fitted {
    pub fn new(crs: &Crs, region: Region, tolerance: f64, float: Float, caller: &'static dyn Caller) -> Self {
        let mut options = Options::default();
        options.arithmetic = if float == Float::Single { Arithmetic::Single } else { Arithmetic::Double };
        Self {
            fit: Fit::with(crs.grid(), region, tolerance, &options),
            caller,
            definition: crs.source().definition,
            is_far_from_gps: crs.is_far_from_gps(),
            region,
            tolerance,
        }
    }

    pub fn outcome(&self) -> Result<(), Error> {
        Ok(self.fit.as_ref().map(drop).map_err(Clone::clone)?)
    }

    /// The macro, where it applies, and the command.
    fn lines(&self, fit: &Fit) -> (Option<String>, String) {
        let (Self { definition, region, .. }, tolerance) = (self, length::format(self.tolerance, 15));
        let (bounds, is_single) = (region.to_string().replace(',', ", "), fit.origin().is_some());
        let (key, flag) =
            if self.is_far_from_gps { (" shift = \"none\",", " --shift none") } else { ("", "") };
        let rust = format!(
            "tm::fit!(crs = \"{definition}\",{key} bounds = [{bounds}], tolerance = \"{tolerance}\");"
        );
        let flags = if is_single { "--float f32 --format c" } else { "--format c" };
        let command = format!(
            "tmerc fit --crs \"{definition}\"{flag} --bounds={region} --tolerance {} {flags}",
            tolerance.replace(' ', "")
        );
        ((!is_single).then_some(rust), command)
    }

    pub fn text(&self) -> String {
        match &self.fit {
            Err(error) => format!("There is no fit: {}.\n", error.worded(self.caller)),
            Ok(fit) => {
                let (rust, command) = self.lines(fit);
                let lines: String =
                    rust.into_iter().chain([command]).map(|line| format!("  {line}\n")).collect();
                let error = length::format(fit.error(), 3);
                let datum = if self.is_far_from_gps { ", on the grid's own datum," } else { "" };
                format!(
                    "A fit for {}{datum} stays within {error}, with no trigonometry:\n{}.\n\n{lines}",
                    self.region.in_words(),
                    fit.cost()
                )
            }
        }
    }

    pub fn file(&self) -> FitOffer {
        match &self.fit {
            Err(error) => FitOffer::Refused { refusal: error.worded(self.caller) },
            Ok(fit) => {
                let (rust, command) = self.lines(fit);
                let [forward_terms, reverse_terms] = fit.terms();
                FitOffer::Made { error_m: fit.error(), forward_terms, reverse_terms, rust, command }
            }
        }
    }
}
