//! A complete projection in another language: the coefficient functions, and the code that uses them.

use num_traits::Signed;

use super::names::Function;
use super::template::{self, Fields, Value, flag, text};
use super::{Convention, Format, Options, model};
use crate::approx::truncation::tail::{GROWTH, GROWTH_OFFSET};
use crate::model::check_order;
use crate::model::{Error, Source, number};
use crate::series::derive_unchecked;
use crate::series::{SeriesName, Table, derive};

/// From the conformal to the geographic latitude. Enough for any flattening at which the series converges.
const NEWTON_STEPS: usize = 6;

/// Writes a dependency-free forward and reverse projection of the given order, with convergence,
/// scale and a domain check.
///
/// # Errors
/// If the order is out of range, the format [has no projection](Format::has_projection), or the
/// options are not valid for it. Only the default convention is.
pub fn projection(order: usize, format: Format, options: &Options) -> Result<String, Error> {
    render(order, format, options, None)
}

/// As [`projection`], with one grid built in: its ellipsoid, origin, false origin, unit and axes.
///
/// # Errors
/// As [`projection`], and if a parameter of the grid is out of range.
pub fn grid_projection(
    order: usize,
    format: Format,
    options: &Options,
    source: &Source,
) -> Result<String, Error> {
    source.grid.check()?;
    render(order, format, options, Some(source))
}

fn grid_fields(source: &Source) -> Result<Fields, Error> {
    /// The origin's northing is exact whatever the order: this one is enough wherever the series converges.
    const ARC_ORDER: usize = 40;
    let grid = &source.grid;
    let latitude = number::to_f64(&grid.origin_latitude).to_radians();
    let harmonics =
        derive(&[SeriesName::MeridianArc], ARC_ORDER)?[0].evaluate(&grid.ellipsoid.third_flattening());
    let wave = |j: usize| if j == 0 { latitude } else { (2.0 * j as f64 * latitude).sin() };
    let arc: f64 = harmonics.iter().enumerate().rev().map(|(j, c)| number::to_f64(c) * wave(j)).sum();
    let origin = number::to_f64(&(grid.ellipsoid.radius() * &grid.scale)) * arc * grid.per_metre();
    let literal = |value: f64| text(format!("{value:?}"));
    Ok(vec![
        ("grid", flag(true)),
        (
            "notes",
            Value::List(source.note_lines().into_iter().map(|line| vec![("line", text(line))]).collect()),
        ),
        ("grid_a", literal(number::to_f64(grid.ellipsoid.radius()))),
        ("grid_f", literal(number::to_f64(grid.ellipsoid.flattening()))),
        ("grid_k0", literal(number::to_f64(&grid.scale))),
        ("grid_lon0", literal(number::to_f64(&grid.central_meridian))),
        ("per_metre", literal(grid.per_metre())),
        ("x0", literal(number::to_f64(&grid.false_easting))),
        ("y0", literal(number::to_f64(&grid.false_northing) - origin)),
    ])
}

fn render(order: usize, format: Format, options: &Options, source: Option<&Source>) -> Result<String, Error> {
    check_order(order)?;
    if !format.has_projection() {
        let known: Vec<String> =
            Format::all().filter(|f| f.has_projection()).map(|f| f.to_string()).collect();
        return Err(Error::Invalid(format!(
            "there is no projection in {format}; use one of {}",
            known.join(", ")
        )));
    }
    if options.convention != Convention::default() {
        return Err(Error::Invalid(
            "a projection uses the default convention; leave the convention out".to_owned(),
        ));
    }
    format.check(options)?;
    let deeper = derive_unchecked(&SeriesName::KRUEGER, order + 2, &|_, _| ());
    let [radius, alpha, beta] = [0, 1, 2].map(|index| &deeper[index]);
    let function = |name: &str| Function::new(name, format, options.prefix.as_deref());
    let stem = function("x").snake;
    let crs = source.map(|source| format!(" --crs {}", source.argument())).unwrap_or_default();
    let mut fields = vec![
        ("projection", flag(true)),
        (
            "command",
            text(format!(
                "tmerc table --projection --order {order} --format {format}{crs}{}",
                model::flags(options)
            )),
        ),
        ("stem", text(stem.trim_end_matches('x'))),
        ("radius_power", text(order + 2 - order % 2)),
        ("radius_dropped", text(number::to_scientific(&radius.terms()[order / 2 + 1].value, 3))),
        ("forward_dropped", dropped(alpha, order)),
        ("reverse_dropped", dropped(beta, order)),
        ("forward_growth", text(format!("{:.4}", GROWTH[0]))),
        ("reverse_growth", text(format!("{:.4}", GROWTH[1]))),
        ("newton_steps", text(NEWTON_STEPS)),
        ("growth_offset", text(GROWTH_OFFSET)),
    ];
    for (keys, name) in [
        (["radius", "camel_radius"], "radius"),
        (["alpha", "camel_alpha"], "alpha"),
        (["beta", "camel_beta"], "beta"),
    ] {
        let Function { snake, camel } = function(name);
        fields.extend(keys.into_iter().zip([snake, camel].map(text)));
    }
    fields.extend(source.map(grid_fields).transpose()?.unwrap_or_default());
    fields.extend(model::document(&derive(&SeriesName::KRUEGER, order)?, format, options)?);
    Ok(template::render(&format.template(), &fields))
}

/// For each harmonic, the sizes of its terms at the first two powers above `order`.
fn dropped(table: &Table, order: usize) -> Value {
    let sizes = table.rows().map(|row| {
        let size = |power: usize| match row.iter().find(|term| term.power == power) {
            Some(term) => text(number::to_scientific(&term.value.abs(), 3)),
            None => text("0.0"),
        };
        vec![("next", size(order + 1)), ("after_next", size(order + 2))]
    });
    Value::List(sizes.collect())
}
