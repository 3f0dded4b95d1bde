//! A fit's error over its region, each way.

use tm::{Grid, GridPoint, LatLon, Projection, Series, TransverseMercator};
use tm_crs::Crs;
use tm_fit::Fit;
use tm_model::length;

use super::svg::{self, Panel, Xy};
use crate::io::failure::Outcome;

/// Across and up each panel.
const CELLS: [usize; 2] = [48, 96];
const SHADES: usize = 8;

/// The true distances, forward and reverse, at a longitude and latitude.
fn errors(fit: &Fit, truth: &dyn Projection, metres: f64, [lon, lat]: Xy) -> Result<[f64; 2], tm::Error> {
    let (image, factors) = truth.forward_with_factors(LatLon { lat, lon })?;
    let apart = |other: GridPoint| {
        (other.easting - image.easting).hypot(other.northing - image.northing) * metres / factors.scale
    };
    let ([easting, northing], [lat, lon]) =
        (fit.forward([lat, lon]), fit.reverse([image.easting, image.northing]));
    Ok([apart(GridPoint { easting, northing }), apart(truth.forward(LatLon { lat, lon })?)])
}

fn shade(level: usize, [x, y]: Xy, [width, height]: Xy) -> String {
    let opacity = (level as f64 + 0.5) / SHADES as f64;
    format!(
        "<rect class=\"shade\" opacity=\"{opacity:.2}\" x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\"/>\n"
    )
}

pub fn draw(crs: &Crs, fit: &Fit) -> Outcome<String> {
    let (grid, region) = (Grid::from(crs), fit.region());
    let truth: Box<dyn Projection> = match TransverseMercator::new(grid) {
        Ok(projection) => Box::new(projection),
        Err(_) => Box::new(Series::with_order(grid, tm::MAX_ORDER)?),
    };
    let metres = tm_model::number::to_f64(&crs.grid().unit);
    let spans = [
        [region.west(), region.west() + region.width().max(1e-9)],
        [region.south(), region.north().max(region.south() + 1e-9)],
    ];
    let middle = |axis: usize, cell: usize| {
        spans[axis][0]
            + [region.width(), region.north() - region.south()][axis] * (cell as f64 + 0.5)
                / CELLS[axis] as f64
    };
    let cells = (0..CELLS[1]).flat_map(|row| (0..CELLS[0]).map(move |column| [column, row]));
    let measured = cells.map(|[column, row]| {
        Ok(([column, row], errors(fit, &*truth, metres, [middle(0, column), middle(1, row)])?))
    });
    let measured: Vec<([usize; 2], [f64; 2])> = measured.collect::<Result<_, tm::Error>>()?;
    let worst =
        [0, 1].map(|way| measured.iter().map(|(_, errors)| errors[way]).fold(f64::MIN_POSITIVE, f64::max));
    let top = worst[0].max(worst[1]);

    let mut body = "<style>.figure .shade{fill:#0b5cad;shape-rendering:crispEdges}\
        @media(prefers-color-scheme:dark){.figure .shade{fill:#6cb6ff}}</style>\n"
        .to_owned();
    for (way, name) in ["Forward", "Reverse"].into_iter().enumerate() {
        let panel = Panel {
            corner: [80.0 + 370.0 * way as f64, 66.0],
            size: [288.0, 384.0],
            x: spans[0],
            y: spans[1],
        };
        let size = [0, 1].map(|axis| panel.size[axis] / CELLS[axis] as f64);
        for &([column, row], errors) in &measured {
            let corner = [
                panel.corner[0] + size[0] * column as f64,
                panel.corner[1] + size[1] * (CELLS[1] - 1 - row) as f64,
            ];
            body += &shade(((errors[way] / top * SHADES as f64) as usize).min(SHADES - 1), corner, size);
        }
        body += &panel.axes(
            ["Longitude (°)", "Latitude (°)"],
            [&svg::ticks(panel.x, 5), &svg::ticks(panel.y, 8)],
            false,
        );
        body += &panel.label(
            [spans[0][0], spans[1][1]],
            [0.0, -8.0],
            "start",
            "",
            &format!("{name}: at worst {}", length::format(worst[way], 2)),
        );
    }
    body.extend((0..SHADES).map(|level| shade(level, [260.0 + 30.0 * level as f64, 504.0], [30.0, 12.0])));
    body += &(svg::text([252.0, 515.0], "end", "", "0")
        + &svg::text([508.0, 515.0], "start", "", &length::format(top, 2)));
    let caption = [
        format!(
            "True distance from the exact mapping, at the middle of each cell. The bound is {}.",
            length::format(fit.error(), 3)
        ),
        format!("Cost: {}.", fit.cost()),
    ];
    Ok(svg::document(
        &format!("Error of the fit for {}", crs.label()),
        [760.0, 548.0],
        &[&caption[0], &caption[1]],
        &body,
    ))
}
