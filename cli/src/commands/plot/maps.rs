//! The graticules, and the extended domain. Every mapping is scaled to put the pole at height 1.

use tm::{Exact, Factors, Grid, GridPoint, LatLon, Projection};
use tm_model::Ellipsoid;

use super::contours::Field;
use super::svg::{self, Panel, Xy};
use crate::io::failure::{Failure, Outcome};

const POLE: LatLon = LatLon { lat: 90.0, lon: 0.0 };
const LEFT: f64 = 70.0;
const GRID_AXES: [&str; 2] = ["Easting (quarter meridians, q. m.)", "Northing (q. m.)"];
const THOMPSON_AXES: [&str; 2] = ["v / K", "u / K"];

type Mapping<'a> = &'a dyn Fn(LatLon) -> Option<Xy>;

struct Mappings {
    exact: Exact,
    quarter_meridian: f64,
    quarter_period: f64,
    branch: LatLon,
}

impl Mappings {
    fn new(ellipsoid: tm::Ellipsoid) -> Outcome<Self> {
        let f = ellipsoid.flattening();
        if f < 0.0 {
            return Err(Failure::usage(
                "this figure needs the exact mapping, which has no prolate form; `tmerc plot errors` works",
            ));
        }
        let exact = Exact::new(Grid::new(ellipsoid))?.with_extended_domain();
        let branch = LatLon { lat: 0.0, lon: 90.0 * (1.0 - (f * (2.0 - f)).sqrt()) };
        Ok(Self {
            exact,
            quarter_meridian: exact.forward(POLE)?.northing,
            quarter_period: exact.thompson(POLE)?.u,
            branch,
        })
    }

    fn gauss_krueger(&self, point: LatLon) -> Option<Xy> {
        let GridPoint { easting, northing } = self.exact.forward(point).ok()?;
        Some([easting, northing].map(|metres| metres / self.quarter_meridian))
    }

    fn thompson(&self, point: LatLon) -> Option<Xy> {
        self.exact.thompson(point).ok().map(|w| [w.v, w.u].map(|part| part / self.quarter_period))
    }

    fn factors(&self, at: Xy) -> Factors {
        let [easting, northing] = at.map(|share| share * self.quarter_meridian);
        let undefined = Factors { convergence: f64::NAN, scale: f64::NAN };
        self.exact
            .reverse_with_factors(GridPoint { easting, northing })
            .map_or(undefined, |(_, factors)| factors)
    }
}

/// A panel in which both axes have the same scale.
fn panel(top: f64, pixels_per_unit: f64, width: f64, south: f64) -> Panel {
    Panel {
        corner: [LEFT, top],
        size: [width, 1.0 - south].map(|span| span * pixels_per_unit),
        x: [0.0, width],
        y: [south, 1.0],
    }
}

fn frame(panel: &Panel, heading: &str, names: [&str; 2]) -> String {
    let [x, y] = [(panel.x, 0), (panel.y, 1)]
        .map(|(range, axis)| svg::ticks(range, (panel.size[axis] / 55.0).max(2.0) as usize));
    panel.axes(names, [&x, &y], false) + &panel.label([0.0, 1.0], [0.0, -8.0], "start", "", heading)
}

/// Lines every 10°, and every degree near the branch point, from latitude `south` up.
fn graticule(panel: &Panel, mapping: Mapping<'_>, south: i32, branch: f64) -> String {
    let (mut svg, mut labels) = (String::new(), String::new());
    for lat in (south..10).chain((10..90).step_by(10)) {
        let line = panel.trace([if lat < 0 { branch } else { 0.0 }, 90.0], &|lon| {
            mapping(LatLon { lat: lat.into(), lon })
        });
        svg += &panel.path(if lat % 10 == 0 { "one" } else { "one fine" }, &line);
        // Against the frame, and with its hemisphere, so that no stub of the line can pass for a minus sign.
        let place =
            if lat > 0 && lat % 20 == 0 { mapping(LatLon { lat: lat.into(), lon: 0.0 }) } else { None };
        labels.extend(place.map(|at| panel.plate(at, [1.0, 0.0], "one", &format!("{lat}°N"))));
    }
    for lon in (0..80).step_by(10).chain(80..=90) {
        let start = if f64::from(lon) > branch { f64::from(south) } else { 0.0 };
        let line = panel.trace([start, 90.0], &|lat| mapping(LatLon { lat, lon: lon.into() }));
        svg += &panel.path(if lon % 10 == 0 { "two" } else { "two fine" }, &line);
        let place = mapping(LatLon { lat: 0.0, lon: lon.into() })
            .filter(|at| lon > 0 && lon % 20 == 0 && panel.shows(*at));
        labels.extend(place.map(|at| panel.label(at, [0.0, -6.0], "middle", "two", &format!("{lon}°E"))));
    }
    svg + &labels
}

pub fn graticules(title: &str, ellipsoid: &Ellipsoid) -> Outcome<String> {
    let (body, sphere) = (
        Mappings::new(tm_jobs::setting::rounded(ellipsoid)?)?,
        Mappings::new(tm::Ellipsoid::new(1.0, 0.0)?)?,
    );
    let corner = body.gauss_krueger(LatLon { lat: 0.0, lon: 90.0 });
    let width = corner.map_or(3.0, |[x, _]| (x * 1.05).clamp(2.8, 4.0));
    let views: [(&str, [&str; 2], Mapping<'_>); 3] = [
        ("(a) Spherical", GRID_AXES, &|point| sphere.gauss_krueger(point)),
        ("(b) Gauss–Krüger", GRID_AXES, &|point| body.gauss_krueger(point)),
        ("(c) Thompson", THOMPSON_AXES, &|point| body.thompson(point)),
    ];
    let (pixels, mut top, mut svg) = (666.0 / width, 66.0, String::new());
    for (heading, names, mapping) in views {
        let panel = panel(top, pixels, width, 0.0);
        svg += &(frame(&panel, heading, names) + &graticule(&panel, mapping, 0, 90.0));
        top += pixels + 74.0;
    }
    let caption = [
        "Parallels (blue) and meridians (orange) every 10°; thin lines every 1° below 10° N and beyond 80° E.",
        "Each mapping is scaled to put the pole at 1. K is the quarter period of Thompson's u.",
    ];
    Ok(svg::document(title, [760.0, top - 8.0], &caption, &svg))
}

/// Lines of constant convergence and scale, each labelled where there is room.
fn factor_lines(panel: &Panel, body: &Mappings) -> String {
    let (convergence, scale) = (
        Field::new(panel, |at| body.factors(at).convergence),
        Field::new(panel, |at| body.factors(at).scale),
    );
    let turns = (1..9).map(|tens| (&convergence, f64::from(tens * 10), "two", format!("{}°", tens * 10)));
    let tenths = (11..20).map(|tenths| (&scale, f64::from(tenths) / 10.0, "one fine dashed", String::new()));
    let wholes =
        (2..15).chain((15..=50).step_by(5)).map(|whole| (&scale, f64::from(whole), "one", whole.to_string()));
    let (mut svg, mut labels, mut taken) = (String::new(), String::new(), Vec::<Xy>::new());
    for (field, level, class, words) in turns.chain(tenths).chain(wholes) {
        let lines = field.contours(level);
        svg += &panel.path(class, &lines);
        if words.is_empty() {
            continue;
        }
        let Some(longest) = lines.iter().max_by_key(|line| line.len()) else {
            continue;
        };
        let places = [5, 3, 7, 4, 6].map(|tenths| longest[longest.len() * tenths / 10]);
        let is_free = |at: &Xy| {
            taken
                .iter()
                .all(|other| (other[0] - panel.place(*at)[0]).hypot(other[1] - panel.place(*at)[1]) > 26.0)
        };
        if let Some(at) = places.into_iter().find(is_free) {
            taken.push(panel.place(at));
            labels += &panel.plate(at, [-svg::plate_width(&words) / 2.0, 0.0], class, &words);
        }
    }
    svg + &labels
}

pub fn extended_domain(title: &str, ellipsoid: &Ellipsoid) -> Outcome<String> {
    const SOUTH: i32 = -10;
    let body = Mappings::new(tm_jobs::setting::rounded(ellipsoid)?)?;
    let branch = if body.branch.lon < 90.0 { body.gauss_krueger(body.branch) } else { None };
    let [branch_x, _] =
        branch.ok_or_else(|| Failure::usage("a sphere has no branch point, and so no extended domain"))?;
    let width = branch_x + 3.0;
    let thompson_width = body.thompson(body.branch).map_or(3.0, |[v, _]| (v * 1.05).max(2.0));
    let mut top = 66.0;
    let mut next = |width: f64, south: f64| {
        let panel = panel(top, 666.0 / width, width, south);
        top += panel.size[1] + 74.0;
        panel
    };
    let (first, second, third) = (next(width, -1.0), next(width, -1.0), next(thompson_width, 0.0));
    let edge = vec![[0.0, 0.0], [branch_x, 0.0], [branch_x, -1.0]];
    let svg = [
        frame(&first, "(a) Gauss–Krüger: parallels (blue) and meridians (orange)", GRID_AXES),
        graticule(&first, &|point| body.gauss_krueger(point), SOUTH, body.branch.lon),
        first.path("frame", std::slice::from_ref(&edge)),
        frame(
            &second,
            "(b) Gauss–Krüger: constant scale (blue; dashed from 1.1 to 1.9) and convergence (orange)",
            GRID_AXES,
        ),
        factor_lines(&second, &body),
        second.path("frame", &[edge]),
        frame(&third, "(c) Thompson: parallels and meridians", THOMPSON_AXES),
        graticule(&third, &|point| body.thompson(point), SOUTH, body.branch.lon),
    ];
    let branch_line = format!(
        "The map continues south beyond the branch point, on the equator at {:.2}° E. The pole is at 1.",
        body.branch.lon
    );
    let caption = [
        branch_line.as_str(),
        "Graticules: every 10°, with thin lines every 1° from 10° S to 10° N and beyond 80° E.",
    ];
    Ok(svg::document(title, [760.0, top - 8.0], &caption, &svg.concat()))
}
