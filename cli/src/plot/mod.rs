//! `tmerc plot`.

mod contours;
mod errors;
mod maps;
mod svg;

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use tm_generator::Ellipsoid;

use crate::body::Body;
use crate::failure::Outcome;
use crate::output;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Figure {
    /// Error against distance for each order, with the round-off floor
    Errors,
    /// The graticules of the spherical, Gauss–Krüger and Thompson mappings
    Graticules,
    /// The extended domain, with its lines of constant scale and convergence
    Extended,
}

/// Draw a figure as SVG
#[derive(Args)]
#[command(after_help = "Examples:
  tmerc plot errors --ellipsoid Mars > mars.svg
  tmerc plot -e 6378137 1/199.5 --out figures")]
pub struct Arguments {
    /// The figure [default: errors, or with --out all three]
    figure: Option<Figure>,
    #[command(flatten)]
    body: Body,
    /// Write the figure to this file
    #[arg(long, value_name = "FILE", conflicts_with = "out")]
    output_file: Option<PathBuf>,
    /// Write each figure under its own name in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Figure {
    pub fn draw(self, ellipsoid: &Ellipsoid) -> Outcome<String> {
        let title = format!("{} ({ellipsoid})", self.subject());
        match self {
            Self::Errors => Ok(errors::draw(&title, ellipsoid, errors::PAGE_WIDTH)),
            Self::Graticules => maps::graticules(&title, ellipsoid),
            Self::Extended => maps::extended_domain(&title, ellipsoid),
        }
    }

    pub fn subject(self) -> &'static str {
        match self {
            Self::Errors => "Error of Krüger's series, by order",
            Self::Graticules => "Graticules of three transverse Mercator mappings",
            Self::Extended => "The extended domain",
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

impl Arguments {
    pub fn run(self) -> Outcome {
        let ellipsoid = self.body.or_wgs84()?;
        let Some(folder) = self.out else {
            return output::save(
                self.output_file.as_deref(),
                self.figure.unwrap_or(Figure::Errors).draw(&ellipsoid)?,
            );
        };
        output::create_folder(&folder)?;
        let mut wanted =
            Figure::value_variants().iter().filter(|figure| self.figure.is_none_or(|one| one == **figure));
        wanted.try_for_each(|figure| {
            output::save(Some(&folder.join(figure.file_name())), figure.draw(&ellipsoid)?)
        })
    }
}
