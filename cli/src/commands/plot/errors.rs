//! Truncation error against distance, for each order.

use rayon::prelude::*;
use tm_model::{Ellipsoid, Float, length, number};
use tm_series::truncation::Analysis;

use super::svg::{self, Panel, Xy};

const ORDERS: [usize; 14] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 16, 20, 30];
const FEWER_ORDERS: [usize; 9] = [1, 2, 3, 4, 5, 6, 8, 12, 30];
const SAMPLES: usize = 100;

pub const PAGE_WIDTH: f64 = 760.0;
pub const PHONE_WIDTH: f64 = 380.0;

pub fn draw(title: &str, ellipsoid: &Ellipsoid, page_width: f64) -> String {
    let (analysis, radius) = (Analysis::new(ellipsoid, Float::Double), number::to_f64(ellipsoid.radius()));
    let (unit, metres) = if radius >= 1e4 { ("km", 1e3) } else { ("m", 1.0) };
    let (floor, width) = (analysis.round_off().log10(), radius * std::f64::consts::FRAC_PI_2 / metres);
    let bottom = 3.0 * (floor / 3.0).floor() - 6.0;
    let panel = Panel {
        corner: [86.0, 46.0],
        size: [page_width - 110.0, 420.0],
        x: [0.0, width],
        y: [bottom, bottom + 18.0],
    };
    let decades = (0..=6).map(|step| bottom + 3.0 * f64::from(step));
    let decades: Vec<(f64, String)> =
        decades.map(|power| (power, length::format(10_f64.powf(power), 1))).collect();
    let distance_name = format!("Distance from the central meridian ({unit})");
    let mut body = panel.axes(
        [&distance_name, "Worst error, as true distance"],
        [&svg::ticks(panel.x, (panel.size[0] / 59.0) as usize), &decades],
        true,
    );

    let curve = |&order: &usize| {
        let point = |sample: usize| -> Option<Xy> {
            let distance = width * sample as f64 / SAMPLES as f64;
            let error = analysis.estimate(order, distance * metres).ok()?.position;
            (error > 0.0).then(|| [distance, error.log10()])
        };
        (order, panel.clip(&(0..=SAMPLES).map(point).collect::<Vec<_>>()))
    };
    let orders = if page_width < PAGE_WIDTH { &FEWER_ORDERS[..] } else { &ORDERS };
    let curves: Vec<(usize, Vec<Vec<Xy>>)> = orders.par_iter().map(curve).collect();
    body += &panel.path("two dashed", &[vec![[0.0, floor], [width, floor]]]);
    let mut labelled: Vec<Xy> = Vec::new();
    for (order, stretches) in &curves {
        let Some(&start) = stretches.first().and_then(|stretch| stretch.first()) else { continue };
        let ([x, y], is_on_axis) = (panel.place(start), start[0] == 0.0);
        let mut label = String::new();
        if labelled.iter().all(|other| (other[0] - x).hypot(other[1] - y) > 15.0) {
            labelled.push([x, y]);
            label = match is_on_axis {
                true => panel.label(start, [6.0, 15.0], "start", "one", &format!("order {order}")),
                false => panel.label(start, [0.0, -6.0], "middle", "one", &order.to_string()),
            };
        }
        body += &format!("<g data-order=\"{order}\">{}{label}</g>\n", panel.path("one", stretches));
    }
    body += &panel.label([width, floor], [-5.0, -6.0], "end", "two", "round-off");
    body +=
        &panel.label([width, floor], [-5.0, 15.0], "end", "two", &length::format(analysis.round_off(), 2));
    let caption = match labelled.len() {
        0 if *ellipsoid.flattening() == Default::default() => {
            "On a sphere the series is exact, and only round-off remains."
        }
        0 => "On this body no order converges well enough to be drawn.",
        _ => {
            "Curves estimate the truncation error, and end where the series diverges. Round-off is measured, in doubles."
        }
    };
    let lines: Vec<&str> =
        if page_width < PAGE_WIDTH { caption.split_inclusive([',', '.']).collect() } else { vec![caption] };
    svg::document(title, [page_width, 532.0], &lines, &body)
}
