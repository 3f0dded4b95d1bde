//! The error of each order, as a table to publish.

use tm_generator::length::{self, rounded_up};

use super::report::{Advice, bound};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Csv,
    Markdown,
    Latex,
}

/// As in `1.2\times10^{-5}`, and with no power of ten where that would be 10⁰.
fn typeset(value: f64, digits: usize) -> String {
    match format!("{:.*e}", digits - 1, rounded_up(value, digits)).split_once('e') {
        Some((mantissa, exponent)) if exponent != "0" => format!("${mantissa}\\times10^{{{exponent}}}$"),
        other => format!("${}$", other.unwrap_or_default().0),
    }
}

/// From order 1 to the one after that of the advice.
pub(super) fn by_order(advice: &Advice, markup: Markup) -> String {
    let orders = 1..=(advice.order + 1).min(tm_generator::MAX_ORDER);
    let rows =
        orders.filter_map(|order| Some((order, advice.analysis.truncation(order, advice.distance).ok()?)));
    let (round_off, distance) = (advice.analysis.round_off(), length::format(advice.distance, 8));
    let caption = format!(
        "Truncation error by order, within {distance} of the central meridian on {}. Round-off adds up to {} (measured).",
        advice.ellipsoid,
        length::format(round_off, 2)
    );
    let lines = rows.map(|(order, found)| {
        let (status, [position, convergence, scale]) = (
            if found.is_proved { "proved" } else { "estimate" },
            [found.position, found.convergence, found.scale],
        );
        let [angle, ratio] = [convergence, scale].map(|value| format!("{:.1e}", rounded_up(value, 2)));
        match markup {
            Markup::Csv => format!(
                "{order},{:?},{position:e},{convergence:e},{scale:e},{status},{round_off:e}\n",
                advice.distance
            ),
            Markup::Markdown => {
                format!("| {order} | {} | {angle}° | {ratio} | {status} |\n", bound(position))
            }
            Markup::Latex => format!(
                "{order} & {} & {} & {} & {status} \\\\\n",
                typeset(position, 3),
                typeset(convergence, 2),
                typeset(scale, 2)
            ),
        }
    });
    let lines: String = lines.collect();
    match markup {
        Markup::Csv => format!(
            "order,distance_m,truncation_m,convergence_error_deg,scale_error,status,round_off_m\n{lines}"
        ),
        Markup::Markdown => format!(
            "{caption}\n\n| Order | Position | Convergence | Scale | Status |\n|---:|---:|---:|---:|---|\n{lines}"
        ),
        Markup::Latex => format!(
            "\\begin{{table}}\n\\caption{{{}}}\n\\label{{tab:tm-truncation}}\n\\centering\\footnotesize\\setlength\\tabcolsep{{3pt}}\\renewcommand\\arraystretch{{1.2}}\n\
             \\begin{{tabular}}{{rllll}}\n\\hline\nOrder & Position (m) & Conv. ($^\\circ$) & Scale & Status \\\\\n\\hline\n{lines}\\hline\n\
             \\end{{tabular}}\n\\end{{table}}\n",
            caption.replace('µ', "$\\mu$")
        ),
    }
}
