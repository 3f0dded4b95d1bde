//! PROJ strings. Each means what it means to PROJ, and a parameter that would wrongly be ignored is an error.

mod earth;
mod parameters;
mod write;

pub(crate) use write::write;

use tm_model::{Grid, Rational, number};

use crate::error::{Error, printable};
use crate::known::{self, exact};
use crate::sexagesimal;
use crate::system::{Axis, Crs, Kind};
use crate::{angle, code};
use parameters::Parameters;

/// These say nothing about a horizontal position.
const HARMLESS: [&str; 5] = ["no_defs", "wktext", "approx", "z_0", "geoid_crs"];

fn decimal(text: &str) -> Result<Rational, Error> {
    Ok(number::parse(text)?)
}

fn positive(text: &str) -> Result<Rational, Error> {
    number::parse(text).ok().filter(|value| *value > Rational::default()).ok_or(Error::NotPositive)
}

fn longitude(text: &str) -> Result<Rational, Error> {
    angle::parse(text, sexagesimal::Axis::Longitude)
}

pub(crate) fn read(text: &str) -> Result<Crs, Error> {
    let mut parameters = Parameters::read(text)?;
    let registered = parameters.take("init", |name| code::read(name).unwrap_or(Err(Error::UnknownInit)))?;
    let methods = ["utm", "tmerc", "etmerc", "longlat", "latlong", "lonlat", "latlon", "webmerc", "merc"];
    let method = parameters.choice("proj", &methods, Error::NotTransverseMercator)?;
    let kind = match method {
        Some(3..=6) => Kind::Geographic,
        Some(7..) => Kind::WebMercator,
        Some(_) => Kind::Grid,
        None => registered.as_ref().map_or(Kind::Grid, |base| base.kind),
    };
    let is_utm = method.map(|at| at == 0);
    if registered.as_ref().is_some_and(|base| base.kind != kind) {
        return Err(Error::ContradictsInit);
    }
    let (mut crs, is_utm) = match &registered {
        Some(base) => {
            // PROJ puts a code's own parameters after the user's, and writes a UTM zone as +proj=utm.
            let same_ellipsoid =
                |name: &str| Ok(known::ellipsoid(name)?.radius() == base.grid.ellipsoid.radius());
            parameters.confirm("ellps", &true, same_ellipsoid)?;
            parameters.confirm("datum", &true, |name| same_ellipsoid(earth::named_datum(name)?.1))?;
            match (base.utm_zone().is_some(), is_utm) {
                (own, Some(given)) if own != given => return Err(Error::ContradictsInit),
                (own, _) => (base.clone(), own),
            }
        }
        None => (fresh(&mut parameters)?, is_utm.ok_or(Error::NoMethod)?),
    };
    crs.kind = kind;
    if kind != Kind::Grid || !crs.axes[0].direction.is_east_west() {
        crs.is_north_first = None;
    }
    if kind == Kind::WebMercator {
        web_mercator(&mut parameters, &mut crs, method == Some(8))?;
    }
    earth::take_shift(&mut parameters, &mut crs)?;
    earth::take_vertical(&mut parameters, &mut crs)?;
    if kind == Kind::Grid {
        place(&mut parameters, &mut crs, is_utm, registered.is_some())?;
    }
    let title = parameters.take("title", |title| Ok(printable(title)))?;
    if registered.is_none() && title.is_some() {
        crs.name = title;
    }
    parameters.choice("type", &["crs"], Error::NotOfTypeCrs)?;
    parameters.choice("algo", &["auto", "evenden_snyder", "poder_engsager"], Error::UnknownAlgorithm)?;
    HARMLESS.iter().try_for_each(|key| parameters.take(key, |_| Ok(())).map(drop))?;
    parameters.finish()?;
    if let Some(base) = registered.filter(|base| base.grid != crs.grid) {
        (crs.code, crs.name) = (None, Some(format!("{} with changes", base.label())));
        let has_moved =
            base.grid.central_meridian != crs.grid.central_meridian || base.utm_zone() != crs.utm_zone();
        crs.region = if !has_moved { base.region } else { None };
    }
    Ok(crs)
}

fn fresh(parameters: &mut Parameters) -> Result<Crs, Error> {
    let (ellipsoid, datum) = earth::read(parameters)?;
    let meridian =
        parameters.take("pm", |name| known::prime_meridian(name).map_or_else(|| longitude(name), Ok))?;
    let (mut grid, prime_meridian) = (Grid::new(ellipsoid), meridian.unwrap_or_default());
    grid.central_meridian = prime_meridian.clone();
    Ok(Crs::new(Kind::Grid, grid, prime_meridian, datum))
}

/// Its old spelling is Mercator's projection of a sphere, with `+nadgrids=@null` to keep the latitudes of WGS84.
fn web_mercator(parameters: &mut Parameters, crs: &mut Crs, is_spelt_merc: bool) -> Result<(), Error> {
    let ellipsoid = &crs.grid.ellipsoid;
    if is_spelt_merc {
        if *ellipsoid.radius() != exact("6378137")
            || *ellipsoid.flattening() != Rational::default()
            || !parameters.has("nadgrids")
        {
            return Err(Error::Mercator);
        }
        (crs.grid.ellipsoid, crs.datum) = earth::read(&mut Parameters::read("+datum=WGS84")?)?;
    }
    for (key, value) in [
        ("lat_ts", "0"),
        ("lat_0", "0"),
        ("lon_0", "0"),
        ("x_0", "0"),
        ("y_0", "0"),
        ("k", "1"),
        ("k_0", "1"),
    ] {
        parameters.confirm(key, &exact(value), decimal)?;
    }
    parameters.confirm("units", &exact("1"), unit)
}

/// PROJ's false origin, which is in metres and is added before the axes are turned.
pub(super) fn false_origin(grid: &Grid) -> [Rational; 2] {
    let per_unit = if grid.south_orientated { -&grid.unit } else { grid.unit.clone() };
    [&grid.false_easting * &per_unit, &grid.false_northing * per_unit]
}

/// Replaces the parameters of the projection by those that are given.
fn place(parameters: &mut Parameters, crs: &mut Crs, is_utm: bool, is_registered: bool) -> Result<(), Error> {
    let (known_zone, [mut x, mut y]) = (crs.utm_zone(), false_origin(&crs.grid));
    let (grid, north) = (&mut crs.grid, parameters.flag("north")?);
    if is_utm {
        let south = parameters.flag("south")?.or(known_zone.map(|(_, south)| south)).unwrap_or(false);
        if north == Some(south) {
            return Err(Error::ContradictsZone);
        }
        let number = parameters.take("zone", zone)?.or(known_zone.map(|(number, _)| number));
        let number = number.ok_or(Error::NoZone)?;
        let meridian = if is_registered { Rational::default() } else { crs.prime_meridian.clone() };
        grid.central_meridian = meridian + Rational::from_integer((6 * i64::from(number) - 183).into());
        (grid.scale, x, y) = (exact("0.9996"), exact("500e3"), exact(if south { "10000e3" } else { "0" }));
    } else {
        let set = |target: &mut Rational, given: Option<Rational>| {
            given.into_iter().for_each(|value| *target = value)
        };
        set(
            &mut grid.origin_latitude,
            parameters.take("lat_0", |text| angle::parse(text, sexagesimal::Axis::Latitude))?,
        );
        set(
            &mut grid.central_meridian,
            parameters.take("lon_0", longitude)?.map(|lon| lon + &crs.prime_meridian),
        );
        let key = if parameters.has("k_0") { "k_0" } else { "k" };
        set(&mut grid.scale, parameters.take(key, decimal)?);
        parameters.confirm("k", &grid.scale, decimal)?;
        set(&mut x, parameters.take("x_0", decimal)?);
        set(&mut y, parameters.take("y_0", decimal)?);
    }
    let in_metres = |text: &str| positive(text).map(known::unrounded_unit);
    match parameters.take("units", unit)? {
        Some(unit) => grid.unit = unit,
        None if !is_registered => grid.unit = parameters.take("to_meter", in_metres)?.unwrap_or(exact("1")),
        None => {}
    }
    parameters.confirm("to_meter", &grid.unit, in_metres)?;
    if let Some(axes) = parameters.choice("axis", &["enu", "end", "wsu", "wsd"], Error::UnknownAxes)? {
        (grid.south_orientated, crs.axes) = (axes >= 2, Axis::unnamed(axes >= 2));
    }
    let per_unit = if grid.south_orientated { -&grid.unit } else { grid.unit.clone() };
    (grid.false_easting, grid.false_northing) = (x / &per_unit, y / per_unit);
    Ok(())
}

fn zone(text: &str) -> Result<u32, Error> {
    match (text.parse(), text.strip_suffix(['S', 's'])) {
        (Ok(number @ 1..=60), _) => Ok(number),
        (_, Some(number)) => Err(Error::AmbiguousZone(number.to_owned())),
        _ => Err(Error::ZoneNumber),
    }
}

fn unit(name: &str) -> Result<Rational, Error> {
    known::unit_in_metres(name).map_err(|_| Error::UnknownProjUnit)
}
