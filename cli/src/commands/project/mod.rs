//! `tmerc project`: its arguments, and the projection that they describe.

mod frame;

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use frame::Frame;
use tm::{DoubleDouble, Exact, ExtendedSeries, Series, TransverseMercator, Utm};
use tm_crs::{Crs, ShiftSettings, System, Transformation};
use tm_jobs::output::{check_not_read, is_input};
use tm_jobs::setting::longitude;
use tm_model::{Rational, length, number};

use super::answer::{self, Origin};
use super::body::Body;
use crate::io::chunks::Chunks;
use crate::io::failure::{Failure, Outcome, counted, note};
use crate::io::input::{self, Input};
use crate::io::output;
use crate::project::link::{self, Link};
use crate::project::projector::{Method, Projector, Target};
use crate::project::{lines, stream, table, table_head};
use crate::read::packed::Angles;
use crate::read::reader::Reader;
use crate::read::scalar::{self, Scalar};
use crate::read::table::read_head;

/// The order of `-s`.
const SIXTH: usize = 6;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Precision {
    /// Errors of a few nanometres
    Double,
    /// Double-double: about 32 digits
    Extended,
}

/// Project points, forward or in reverse
///
/// Reads lines of `latitude longitude` and prints `easting northing convergence scale`. It takes the
/// flags and lines of GeographicLib's TransverseMercatorProj. By default it covers the whole globe: the
/// series where that is as accurate, and the exact mapping elsewhere. Where the grid's datum
/// is not that of GPS, say what the positions are: --from EPSG:4326 for GPS, or --shift none.
#[derive(Args)]
#[command(
    args_override_self = true,
    after_help = "Examples:
  tmerc project -l 15 --input-string '52.5 13.4; 33d26N 20:30E'
  tmerc project --from EPSG:4326 --crs EPSG:27700 --input-string '51.4778 -0.0015'
  tmerc project -r --crs EPSG:25833 --input-string '391390 5817855'
  tmerc project --crs utm --csv --input-string 'name,lat,lon;Oslo,59.91,10.75'"
)]
pub struct ProjectCommand {
    /// Reverse: read `easting northing` and print `latitude longitude convergence scale`
    #[arg(short)]
    reverse: bool,
    /// Longitude comes before latitude, unless hemisphere letters say otherwise
    #[arg(short = 'w')]
    longitude_first: bool,
    /// What a bare number in an angle stands for [default: degrees, unless it looks packed]
    #[arg(long, value_enum, value_name = "FORM")]
    angles: Option<Angles>,
    /// Decimals of lengths, up to 10, or 20 in extended precision; angles get 5 more, and convergence
    /// and scale 6
    #[arg(short = 'p', value_name = "PREC", default_value_t = 6, allow_negative_numbers = true)]
    decimals: i64,

    /// The central meridian [default: 0]
    #[arg(short = 'l', value_name = "LON0", allow_hyphen_values = true, value_parser = longitude)]
    #[arg(help_heading = "Grid")]
    central_meridian: Option<DoubleDouble>,
    /// The scale on the central meridian [default: 0.9996]
    #[arg(short = 'k', value_name = "K0", allow_hyphen_values = true, value_parser = number::parse)]
    #[arg(help_heading = "Grid")]
    scale: Option<Rational>,
    /// An EPSG code, a PROJ string, WKT, PROJJSON, or a file that holds one, such as a .prj; or `utm` for
    /// each point's own zone. With --from it may also be geographic or Web Mercator
    #[arg(long, value_name = "DEFINITION", conflicts_with_all = ["central_meridian", "scale"])]
    #[arg(help_heading = "Grid")]
    crs: Option<String>,
    #[command(flatten, next_help_heading = "Grid")]
    origin: Origin,
    /// Refuse a point that is far outside the area of use, where it would get a warning
    #[arg(long, help_heading = "Grid")]
    strict: bool,
    #[command(flatten, next_help_heading = "Grid")]
    body: Body,

    /// Use the series of order 6
    #[arg(short = 's', overrides_with = "extended_domain", conflicts_with_all = ["order", "exact"])]
    #[arg(help_heading = "Method")]
    sixth_order: bool,
    /// Use the series of this order, from 1 to 30
    #[arg(long, value_name = "N", conflicts_with_all = ["extended_domain", "exact"], help_heading = "Method")]
    order: Option<usize>,
    /// Refuse points where the series' error could pass this length [default: 1mm]
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    #[arg(help_heading = "Method")]
    error_limit: Option<f64>,
    /// Use the exact mapping everywhere
    #[arg(long, help_heading = "Method")]
    exact: bool,
    /// Use the exact mapping, with its extended domain
    #[arg(short = 't', help_heading = "Method")]
    extended_domain: bool,
    /// The arithmetic
    #[arg(long, value_enum, default_value_t = Precision::Double, help_heading = "Method")]
    precision: Precision,

    /// The input, as for --input-file
    #[arg(conflicts_with_all = ["input_file", "input_string"], help_heading = "Arguments")]
    file: Option<PathBuf>,
    /// Read this file; `-` is standard input
    #[arg(long, value_name = "FILE", help_heading = "Files")]
    input_file: Option<PathBuf>,
    /// Read this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "input_file")]
    #[arg(help_heading = "Files")]
    input_string: Option<String>,
    /// The character that ends a line in --input-string
    #[arg(long, value_name = "CHAR", default_value_t = ';', help_heading = "Files")]
    line_separator: char,
    /// Write this file, which is replaced once it is whole; `-` is standard output
    #[arg(long, value_name = "FILE", help_heading = "Files")]
    output_file: Option<PathBuf>,
    /// Copy this text and the rest of its line to the output; in a table, rows that begin with it
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "Files")]
    comment_delimiter: Option<String>,
    /// Read a table with a header; keep every column and add the results
    #[arg(long, help_heading = "Files")]
    csv: bool,
    /// The table's columns, by name or by number from 1: LAT,LON (LON,LAT with -w), or with -r
    /// EASTING,NORTHING and for `--crs utm` ZONE. Join the cells of one with +, as in deg+min+NS. One name
    /// alone is a column that holds the whole point
    #[arg(long, value_name = "LIST", requires = "csv", help_heading = "Files")]
    columns: Option<String>,
}

impl ProjectCommand {
    pub fn run(self) -> Outcome {
        let inputs = [&self.crs, &self.origin.from, &self.origin.shift].map(Option::as_deref);
        check_not_read(self.output_file.as_deref(), &inputs)?;
        let frame = self.frame()?;
        if self.origin.from.is_some() && self.precision == Precision::Extended {
            return Err(Failure::usage(
                "--from works in double precision, which is far finer than any datum shift",
            ));
        }
        let order = self.order.or(self.sixth_order.then_some(SIXTH));
        if self.error_limit.is_some() && order.is_none() {
            return Err(Failure::usage("--error-limit is for the series; add -s or --order"));
        }
        if !frame.has_grid()
            && let Some(transformation) = frame.transformation()
        {
            if order.is_some() || self.exact || self.extended_domain {
                return Err(Failure::usage("a method is for a transverse Mercator grid, and --crs is none"));
            }
            return self
                .project::<f64>(&frame, Target::Other(link::step_to(transformation.target())?.into()));
        }
        let explain = |error: tm::Error| match error {
            tm::Error::Prolate(_) => Failure::usage(format!("{error}: add -s or --order")),
            _ => error.into(),
        };
        match self.precision {
            Precision::Double => {
                self.project(&frame, Target::Grid(self.double(&frame, order).map_err(explain)?))
            }
            Precision::Extended => {
                self.project(&frame, Target::Grid(self.extended(&frame, order).map_err(explain)?))
            }
        }
    }

    fn frame(&self) -> Outcome<Frame> {
        let shift = self.origin.shift.as_deref();
        let has_shift = shift.is_some_and(|shift| !shift.eq_ignore_ascii_case("none"));
        match self.crs.as_deref().map(str::trim) {
            Some(word) if word.eq_ignore_ascii_case("utm") && self.origin.from.is_some() => {
                Err(Failure::usage(
                    "`--crs utm` is sixty grids on no one datum; with --from, name a zone, such as EPSG:32633",
                ))
            }
            Some(word) if word.eq_ignore_ascii_case("utm") && has_shift => {
                Err(Failure::usage("`--crs utm` is sixty grids on no one datum, so it takes no datum shift"))
            }
            Some(word) if word.eq_ignore_ascii_case("utm") => Ok(Frame::EveryZone(self.body.or_wgs84()?)),
            Some(_) if self.body.given()?.is_some() => {
                Err(Failure::usage("--crs sets the ellipsoid; leave out -e and --ellipsoid"))
            }
            Some(definition) => {
                let target = System::load(definition)?;
                let Some(source) = self.origin.from.as_deref().map(System::load).transpose()? else {
                    let (crs, notes) = target.without_shift(shift)?;
                    answer::tell(&notes);
                    return Ok(Frame::OwnDatum(crs.into()));
                };
                source.require_greenwich_degrees()?;
                target.require_greenwich_degrees()?;
                let settings = ShiftSettings { shift, as_given: self.origin.as_given };
                let transformation = Transformation::new(source, target, settings)?;
                answer::tell(&transformation.notes());
                Ok(Frame::Between(transformation.into()))
            }
            None if self.origin.from.is_some() || shift.is_some() => {
                Err(Failure::usage("--from and --shift need a system to lead to; name it with --crs"))
            }
            None => Ok(Frame::Plain {
                ellipsoid: self.body.or_wgs84()?,
                meridian: self.central_meridian.unwrap_or(0.0.into()),
                scale: self.scale.as_ref().map_or(frame::usual_scale(), scalar::wide),
            }),
        }
    }

    fn double(&self, frame: &Frame, order: Option<usize>) -> Result<Method<f64>, tm::Error> {
        match order {
            Some(order) => {
                let series = Series::with_order(frame.grid()?, order)?;
                self.warn_of_limit(order, series.error_limit());
                Ok(Box::new(self.error_limit.map_or(Ok(series), |limit| series.with_error_limit(limit))?))
            }
            None if self.exact || self.extended_domain => self.exact_mapping(frame),
            None => Ok(Box::new(TransverseMercator::new(frame.grid()?)?)),
        }
    }

    fn extended(&self, frame: &Frame, order: Option<usize>) -> Result<Method<DoubleDouble>, tm::Error> {
        let Some(order) = order else { return self.exact_mapping(frame) };
        let series = ExtendedSeries::new(frame.grid()?, order)?;
        self.warn_of_limit(order, series.error_limit());
        Ok(Box::new(self.error_limit.map_or(Ok(series), |limit| series.with_error_limit(limit))?))
    }

    fn exact_mapping<T: Scalar>(&self, frame: &Frame) -> Result<Method<T>, tm::Error>
    where
        Exact<T>: Send + Sync,
    {
        let exact = Exact::new(frame.grid::<T>()?)?;
        Ok(Box::new(if self.extended_domain { exact.with_extended_domain() } else { exact }))
    }

    fn warn_of_limit(&self, order: usize, limit: f64) {
        if limit > 1e-3 && self.error_limit.is_none() {
            note(format!("order {order} may be off by up to {} on this ellipsoid", length::format(limit, 2)));
        }
    }

    fn projector<T: Scalar>(&self, frame: &Frame, target: Target<T>) -> Outcome<Projector<T>> {
        let decimals = self.decimals.clamp(0, T::MAX_DECIMALS);
        if decimals != self.decimals {
            note(format!("-p goes from 0 to {} in this precision, so {decimals} is used", T::MAX_DECIMALS));
        }
        let has_method = self.sixth_order || self.order.is_some() || self.exact || self.extended_domain;
        let utm = match frame {
            Frame::EveryZone(ellipsoid) if !has_method && self.precision == Precision::Double => {
                // On a flatter body than the Earth, the usual method is the more accurate.
                tm_jobs::setting::rounded(ellipsoid)
                    .ok()
                    .filter(|body| body.flattening() < 0.004)
                    .and_then(|body| Utm::new(body).ok())
            }
            _ => None,
        };
        let is_geographic = |system: &System| system.own_angles().is_some();
        let (source_has_angles, target_has_angles) = frame
            .transformation()
            .map_or((true, false), |both| (is_geographic(both.source()), is_geographic(both.target())));
        let (reads_angles, writes_angles) = if self.reverse {
            (target_has_angles, source_has_angles)
        } else {
            (source_has_angles, target_has_angles)
        };
        if !reads_angles && self.angles.is_some() {
            return Err(Failure::usage(
                "--angles is for latitudes and longitudes, and the input has eastings and northings",
            ));
        }
        let grid = frame.input_grid(self.reverse);
        let reader = Reader {
            is_planar: !reads_angles,
            longitude_first: self.longitude_first,
            every_zone: matches!(frame, Frame::EveryZone(_)),
            angles: self.angles,
            metres: grid.map_or(1.0, |crs| number::to_f64(&crs.grid().unit)),
            own_zone: grid.and_then(Crs::utm_zone),
            system: frame.input_system(self.reverse).into(),
            as_given: self.origin.as_given,
        };
        Ok(Projector {
            reader,
            reverse: self.reverse,
            link: frame.transformation().map(Link::new).transpose()?,
            target,
            utm,
            writes_angles,
            decimals: decimals as usize,
            screen: frame.screen(self.reverse),
            strict: self.strict,
        })
    }

    /// Only a table that is named twice may be replaced, once it is whole, because it keeps all its columns.
    fn check_input_survives(&self, path: &Path) -> Outcome {
        let is_named =
            |path: &Path| path.as_os_str() != "-" && !path.starts_with("/dev") && !path.starts_with("/proc");
        let output = self.output_file.as_deref();
        let may_be_replaced = self.csv && is_named(path) && output.is_some_and(is_named);
        if self.input_string.is_none() && is_input(path, output) && !may_be_replaced {
            return Err(Failure::usage(
                "the input and the output are one file, so the input would be lost; write to another file",
            ));
        }
        Ok(())
    }

    fn project<T: Scalar>(&self, frame: &Frame, target: Target<T>) -> Outcome {
        let projector = self.projector(frame, target)?;
        let path = self.file.clone().or(self.input_file.clone()).unwrap_or("-".into());
        self.check_input_survives(&path)?;
        let mut output = output::create(self.output_file.as_deref())?;
        let mut chunks = Chunks::new(match &self.input_string {
            Some(text) => Input::of_text("--input-string", text.replace(self.line_separator, "\n"))?,
            None => Input::open(&path)?,
        });
        let comment = self.comment_delimiter.clone().filter(|text| !text.is_empty()).map(String::into_bytes);
        let (name, screen) = (chunks.input().name.clone(), projector.screen.clone());
        let start = Some(chunks.input().start.as_slice())
            .filter(|start| comment.as_ref().is_none_or(|mark| !start.starts_with(mark)));
        if let Some(format) = start.and_then(input::other_format) {
            return Err(Failure::data(format!(
                "{name} is {format}, which is not read here; export its points as CSV"
            )));
        }
        let (bad, tally) = if self.csv {
            if self.crs.is_none() && self.central_meridian.is_none() {
                note(
                    "no grid was given, so the central meridian is 0; for each point's own UTM zone add `--crs utm`",
                );
            }
            let grid = frame.input_grid(self.reverse).or(frame.system());
            let head = read_head(
                &mut chunks,
                &projector.reader,
                &projector,
                grid,
                self.columns.as_deref(),
                comment.as_deref(),
            )?;
            let (text, additions) = table_head::extended(&head, &projector)?;
            output.write(&text)?;
            stream::run(chunks, table::Rows::new(projector, head.layout, additions, comment), &mut output)?
        } else {
            stream::run(
                chunks,
                lines::Lines { projector, comment, takes_height: self.crs.is_some() },
                &mut output,
            )?
        };
        tally.tell(&screen, frame.transformation().and_then(Transformation::atlas).map(AsRef::as_ref));
        output.finish()?;
        if bad > 0 {
            return Err(Failure::data(format!("{} could not be projected", counted(bad, "line"))));
        }
        Ok(())
    }
}
