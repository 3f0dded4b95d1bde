//! What WKT and PROJJSON both say about a system, and the checks that make a [`Crs`] of it.

use tm_model::{Grid, Rational, Region, number};

use crate::angle;
use crate::datum::{Datum, StatedShift};
use crate::error::{Error, printable, quoted};
use crate::heights::Vertical;
use crate::known::{self, exact};
use crate::system::{Axis, Crs, Direction, Kind};

/// The deepest nesting of brackets. Real definitions have about eight levels.
pub(crate) const MAX_DEPTH: usize = 32;

/// A name, and its code in the EPSG Dataset.
#[derive(Clone, Copy, Default)]
pub(crate) struct Named<'a> {
    pub(crate) name: &'a str,
    pub(crate) code: Option<u32>,
}

impl Named<'_> {
    /// Without case, spaces or punctuation.
    fn plain(self) -> String {
        self.name.to_ascii_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "")
    }
}

/// What a parameter measures.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Measure {
    Angle,
    Length,
    Scale,
}

/// Each parameter's code, its kind, and its plain names in every dialect.
const PARAMETERS: [(u32, Measure, &[&str]); 5] = [
    (8801, Measure::Angle, &["latitudeofnaturalorigin", "latitudeoforigin"]),
    (8802, Measure::Angle, &["longitudeofnaturalorigin", "centralmeridian", "longitudeoforigin"]),
    (8805, Measure::Scale, &["scalefactoratnaturalorigin", "scalefactor"]),
    (8806, Measure::Length, &["falseeasting"]),
    (8807, Measure::Length, &["falsenorthing"]),
];

/// The plain names of the method, and of its south-orientated form.
const METHODS: [&[&str]; 2] = [
    &[
        "transversemercator",
        "transversemercator3d",
        "gausskruger",
        "gausskrueger",
        "transversemercatorcomplex",
        "transversemercatornga2014",
    ],
    &["transversemercatorsouthorientated", "transversemercatorsouthoriented"],
];

pub(crate) struct Description<'a> {
    pub(crate) system: Named<'a>,
    pub(crate) kind: Kind,
    /// The name of its geographic system, or `spherical` if that one's axes say so.
    pub(crate) base: &'a str,
    pub(crate) datum: Named<'a>,
    /// The equatorial radius in metres, and the flattening.
    pub(crate) ellipsoid: [Rational; 2],
    pub(crate) stated: Option<StatedShift>,
    pub(crate) vertical: Option<Vertical>,
    /// In degrees.
    pub(crate) prime_meridian: Rational,
    /// In degrees, metres or as a ratio, in the order of [`PARAMETERS`].
    pub(crate) parameters: [Option<Rational>; 5],
    pub(crate) south_orientated: bool,
    /// Each abbreviation and direction; none if the definition leaves them out.
    pub(crate) axes: Vec<(&'a str, &'a str)>,
    /// Of each horizontal axis, in metres or degrees.
    pub(crate) units: Vec<Rational>,
    /// West, south, east and north.
    pub(crate) boxes: Vec<[f64; 4]>,
}

/// The kind of the system, and whether it is south-orientated; an error that names any other method.
pub(crate) fn method(system: &str, method: Named<'_>) -> Result<(Kind, bool), Error> {
    let plain = method.plain();
    match (method.code, METHODS.iter().position(|names| names.contains(&plain.as_str()))) {
        (Some(9807 | 1111), _) | (None, Some(0)) => Ok((Kind::Grid, false)),
        (Some(9808), _) | (None, Some(_)) => Ok((Kind::Grid, true)),
        (Some(1024), _) => Ok((Kind::WebMercator, false)),
        (None, _)
            if ["popularvisualisationpseudomercator", "mercatorauxiliarysphere"]
                .contains(&plain.as_str()) =>
        {
            Ok((Kind::WebMercator, false))
        }
        _ => Err(other_projection(system, method.name)),
    }
}

pub(crate) fn other_projection(system: &str, method: &str) -> Error {
    Error::OtherProjection { code: None, system: system.to_owned(), method: method.to_owned() }
}

/// Puts a parameter in its place. `value` gives it in degrees, in metres or as a ratio.
pub(crate) fn set_parameter(
    all: &mut [Option<Rational>; 5],
    kind: Kind,
    parameter: Named<'_>,
    value: impl FnOnce(Measure) -> Result<Rational, Error>,
) -> Result<(), Error> {
    let plain = parameter.plain();
    let is_it = |(code, _, names): &(u32, Measure, &[&str])| {
        parameter.code.map_or(names.contains(&plain.as_str()), |own| own == *code)
    };
    let placed = match PARAMETERS.iter().position(is_it) {
        Some(place) => value(PARAMETERS[place].1).and_then(|value| match all[place].replace(value) {
            Some(earlier) if all[place] != Some(earlier.clone()) => Err(Error::RepeatedParameter),
            _ => Ok(()),
        }),
        // Esri's Web Mercator has these.
        None if ["standardparallel1", "auxiliaryspheretype"].contains(&plain.as_str())
            && kind == Kind::WebMercator =>
        {
            value(Measure::Scale).and_then(|value| {
                if value == Rational::default() { Ok(()) } else { Err(Error::NotZeroInWebMercator) }
            })
        }
        None => Err(Error::UnknownParameter),
    };
    placed.map_err(|error| error.about(parameter.name))
}

/// The size of a unit in degrees, in metres or as a ratio, from its size in radians, in metres or as a ratio.
pub(crate) fn unit_size(kind: Measure, name: &str, factor: Rational) -> Result<Rational, Error> {
    if factor <= Rational::default()
        || (kind == Measure::Angle && name.to_lowercase().contains("sexagesimal"))
    {
        return Err(Error::UnitFactor(name.to_owned()));
    }
    Ok(match kind {
        Measure::Angle => {
            // Files round the degree to as few as six digits.
            let degrees = number::to_f64(&factor).to_degrees();
            let usual = [("1", 1.0), ("0.9", 0.9), ("1/60", 1.0 / 60.0), ("1/3600", 1.0 / 3600.0)];
            let usual = usual.into_iter().find(|(_, size)| (degrees / size - 1.0).abs() < 1e-6);
            usual.map_or_else(|| angle::from_radians(&factor), |(size, _)| exact(size))
        }
        Measure::Length => known::unrounded_unit(factor),
        Measure::Scale => factor,
    })
}

impl Description<'_> {
    /// The horizontal axes, if they are given and say where they point.
    fn axes(&self) -> Result<Option<[Axis; 2]>, Error> {
        let directions = [
            ("east", Direction::East),
            ("north", Direction::North),
            ("west", Direction::West),
            ("south", Direction::South),
        ];
        let axis = |&(abbreviation, direction): &(&str, &str)| {
            let (_, direction) =
                directions.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(direction))?;
            Some(Axis { abbreviation: printable(abbreviation), direction })
        };
        let is_vague = |(_, direction): &(&str, &str)| {
            ["other", "unknown"].iter().any(|word| word.eq_ignore_ascii_case(direction))
        };
        if self.axes.iter().all(is_vague) {
            return Ok(None);
        }
        let pair = <[Axis; 2]>::try_from(Vec::from_iter(self.axes.iter().take(2).filter_map(axis))).ok();
        use Direction::{East, North, South, West};
        match pair.as_ref().map(|[one, other]| (one.direction, other.direction)) {
            Some((East, North) | (North, East) | (West, South) | (South, West)) => Ok(pair),
            _ => Err(Error::AxisDirections {
                directions: self.axes.iter().map(|(_, direction)| (*direction).to_owned()).collect(),
            }),
        }
    }

    /// The box around all the areas of use.
    fn region(&self) -> Option<Region> {
        let around =
            |a: [f64; 4], b: [f64; 4]| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])];
        let [west, south, east, north] = self.boxes.iter().copied().reduce(around)?;
        Region::new(west, south, east, north).ok()
    }

    pub(crate) fn into_crs(self) -> Result<Crs, Error> {
        let (axes, region) = (self.axes()?, self.region());
        let [radius, flattening] = self.ellipsoid;
        let mut grid = Grid::new(known::ellipsoid_of(radius, flattening)?);
        if self
            .base
            .to_lowercase()
            .split(|c: char| !c.is_alphabetic())
            .any(|word| ["ocentric", "planetocentric", "spherical"].contains(&word))
            && *grid.ellipsoid.flattening() != Rational::default()
        {
            return Err(Error::Planetocentric);
        }
        grid.unit = match &self.units[..] {
            [one, other, ..] if one != other => return Err(Error::TwoUnits),
            [unit, ..] => unit.clone(),
            [] => return Err(Error::NoUnit),
        };
        let [latitude, longitude, scale, x, y] = self.parameters;
        let prime_meridian = angle::unrounded(self.prime_meridian, 1e-9);
        grid.origin_latitude = angle::unrounded(latitude.unwrap_or_default(), 1e-11);
        grid.central_meridian = angle::unrounded(longitude.unwrap_or_default(), 1e-11) + &prime_meridian;
        // Esri writes a south-orientated grid with a negative scale.
        let scale = scale.unwrap_or(exact("1"));
        let is_negated = !self.south_orientated && scale < Rational::default();
        grid.scale = if is_negated { -scale } else { scale };
        // Axes that turn an ordinary grid turn its false origin with it.
        let points_west = axes.iter().flatten().any(|axis| axis.direction == Direction::West);
        let is_turned = points_west && !self.south_orientated && !is_negated;
        let per_unit = if is_turned { -&grid.unit } else { grid.unit.clone() };
        [grid.false_easting, grid.false_northing] =
            [x, y].map(|metres| metres.unwrap_or_default() / &per_unit);
        grid.south_orientated = self.south_orientated || is_negated || is_turned;
        if self.kind != Kind::Grid {
            let mut plain = Grid::new(grid.ellipsoid.clone());
            if self.kind == Kind::Geographic {
                (plain.unit, plain.central_meridian) = (grid.unit.clone(), prime_meridian.clone());
            }
            if grid != plain {
                return Err(Error::UnusualFrame);
            }
        }
        let datum = Datum::described(self.datum.name, self.datum.code, &grid.ellipsoid).stating(self.stated);
        let crs = Crs::new(self.kind, grid, prime_meridian, datum);
        Ok(Crs {
            name: Some(printable(self.system.name))
                .filter(|name| !["", "unknown", "unnamed"].contains(&name.as_str())),
            code: self.system.code,
            is_north_first: axes.as_ref().map(|axes| !axes[0].direction.is_east_west()),
            axes: match axes {
                Some(axes) if points_west == crs.grid.south_orientated => axes,
                _ => crs.axes.clone(),
            },
            region,
            vertical: self.vertical,
            ..crs
        })
    }
}

/// The shift of a bound system. `target` is the system that it leads to, and `files` are any that it names.
pub(crate) fn bound_shift<'a>(
    target: Result<Crs, Error>,
    method: Named<'_>,
    parameters: impl Iterator<Item = (Named<'a>, Option<Rational>)>,
    files: &[&str],
) -> StatedShift {
    if !files.is_empty() {
        return StatedShift::by_files(&files.join(","));
    }
    let Some(values) = helmert_values(method, parameters) else {
        return StatedShift::Unusable(format!("by the method {}", quoted(method.name)));
    };
    match target.map(|target| target.datum) {
        Ok(Datum { code: Some(target), .. }) => StatedShift::Helmert { values, target },
        Ok(Datum { name, .. }) => {
            StatedShift::Unusable(format!("to the unknown datum {}", quoted(&name.unwrap_or_default())))
        }
        Err(error) => StatedShift::Unusable(format!("to a system that cannot be read ({error})")),
    }
}

/// The numbers as `+towgs84` has them, from each parameter's name and its value in metres, seconds of arc or parts in a
/// million. `None` for any other method than Helmert's.
fn helmert_values<'a>(
    method: Named<'_>,
    parameters: impl Iterator<Item = (Named<'a>, Option<Rational>)>,
) -> Option<Vec<Rational>> {
    const NAMES: [&str; 7] = [
        "xaxistranslation",
        "yaxistranslation",
        "zaxistranslation",
        "xaxisrotation",
        "yaxisrotation",
        "zaxisrotation",
        "scaledifference",
    ];
    let (mut values, is_frame) = (
        vec![Rational::default(); 7],
        method.plain().contains("coordinateframe") || method.plain().contains("cfgeo"),
    );
    let mut count = 0;
    for (parameter, value) in parameters {
        let place = NAMES.iter().position(|name| *name == parameter.plain())?;
        (values[place], count) =
            (if is_frame && (3..6).contains(&place) { -value? } else { value? }, count + 1);
    }
    if !method.plain().contains("fullmatrix") { [3, 7].contains(&count).then_some(values) } else { None }
}
