//! `tmerc plot`.

mod contours;
mod errors;
mod fit;
mod maps;
mod svg;

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use tm_model::Ellipsoid;

use crate::commands::body::Body;
use crate::commands::fit::FitGoal;
use crate::io::failure::{Failure, Outcome};
use crate::io::output;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Figure {
    /// Error against distance for each order, with the round-off floor
    Errors,
    /// The graticules of the spherical, Gauss–Krüger and Thompson mappings
    Graticules,
    /// The extended domain, with its lines of constant scale and convergence
    Extended,
    /// The error of a fit over its region; it needs --crs and --tolerance
    Fit,
}

/// Draw a figure as SVG
#[derive(Args)]
#[command(after_help = "Examples:
  tmerc plot errors --ellipsoid Mars > mars.svg
  tmerc plot -e 6378137 1/199.5 --out figures
  tmerc plot fit --crs EPSG:27700 --tolerance 1cm > fit.svg")]
pub struct PlotCommand {
    /// The figure [default: errors, with --out the first three, or with --crs fit]
    figure: Option<Figure>,
    #[command(flatten)]
    body: Body,
    #[command(flatten)]
    request: Option<FitGoal>,
    /// Write the figure to this file
    #[arg(long, value_name = "FILE", conflicts_with = "out")]
    output_file: Option<PathBuf>,
    /// Write each figure under its own name in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Figure {
    /// Those of the paper, which need only an ellipsoid.
    pub const OF_A_BODY: [Self; 3] = [Self::Errors, Self::Graticules, Self::Extended];

    pub fn draw(self, ellipsoid: &Ellipsoid) -> Outcome<String> {
        let title = format!("{} ({ellipsoid})", self.subject());
        match self {
            Self::Errors => Ok(errors::draw(&title, ellipsoid, errors::PAGE_WIDTH)),
            Self::Graticules => maps::graticules(&title, ellipsoid),
            Self::Extended => maps::extended_domain(&title, ellipsoid),
            Self::Fit => Err(Failure::usage("the figure of a fit needs --crs and --tolerance")),
        }
    }

    pub fn subject(self) -> &'static str {
        match self {
            Self::Errors => "Error of Krüger's series, by order",
            Self::Graticules => "Graticules of three transverse Mercator mappings",
            Self::Extended => "The extended domain",
            Self::Fit => "Error of a fit",
        }
    }

    pub fn file_name(self) -> String {
        format!("{}.svg", self.to_possible_value().unwrap_or_default().get_name())
    }
}

/// The chart of errors for a phone's screen.
pub fn narrow_errors(ellipsoid: &Ellipsoid) -> String {
    errors::draw(&format!("Error by order ({ellipsoid})"), ellipsoid, errors::PHONE_WIDTH)
}

impl PlotCommand {
    pub fn run(self) -> Outcome {
        if self.request.is_some()
            && (self.body.given()?.is_some() || self.figure.is_some_and(|one| one != Figure::Fit))
        {
            return Err(Failure::usage(
                "--crs and --tolerance are for the figure `fit`, and set its ellipsoid",
            ));
        }
        let draw = |figure: Figure| match &self.request {
            Some(target) => {
                let request = target.request()?;
                let path = self
                    .out
                    .as_ref()
                    .map(|folder| folder.join(figure.file_name()))
                    .or(self.output_file.clone());
                tm_jobs::output::check_not_read(path.as_deref(), &request.inputs())?;
                let (scope, fitted) = request.fit().map_err(|error| match error {
                    tm_jobs::Error::Crs(error) => error.without_setting("as-given", None).into(),
                    other => other,
                })?;
                super::answer::tell(&scope.notes);
                fit::draw(&scope.crs, &fitted)
            }
            None => figure.draw(&self.body.or_wgs84()?),
        };
        let chosen = self.figure.or(self.request.as_ref().map(|_| Figure::Fit));
        let Some(folder) = &self.out else {
            return output::save(self.output_file.as_deref(), draw(chosen.unwrap_or(Figure::Errors))?);
        };
        output::create_folder(folder)?;
        let wanted = chosen.map_or(Figure::OF_A_BODY.to_vec(), |figure| vec![figure]);
        wanted
            .into_iter()
            .try_for_each(|figure| output::save(Some(&folder.join(figure.file_name())), draw(figure)?))
    }
}
