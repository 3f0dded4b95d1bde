//! The error of each order, as a table to publish. A status stands beside the figure that it is about.

use tm_model::length::{self, rounded_up};

use super::report::{Advice, bound, status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Csv,
    Markdown,
    Latex,
}

/// The errors of one order.
pub(super) struct Row {
    pub(super) order: usize,
    pub(super) position: f64,
    pub(super) is_proved: bool,
    /// Only the projection has these, and they are estimates.
    pub(super) factors: Option<FactorErrors>,
}

#[derive(Clone, Copy)]
pub(super) struct FactorErrors {
    convergence: f64,
    scale: f64,
}

pub(super) struct Table {
    /// What the errors are of, and where.
    pub(super) subject: String,
    pub(super) distance: Option<f64>,
    pub(super) round_off: f64,
    pub(super) rows: Vec<Row>,
}

/// As in `1.2\times10^{-5}`, and with no power of ten where that would be 10⁰.
fn typeset(value: f64, digits: usize) -> String {
    match format!("{:.*e}", digits - 1, rounded_up(value, digits)).split_once('e') {
        Some((mantissa, exponent)) if exponent != "0" => format!("${mantissa}\\times10^{{{exponent}}}$"),
        other => format!("${}$", other.unwrap_or_default().0),
    }
}

/// From order 1 to the one after that of the advice.
pub(super) fn orders_through(advised: usize) -> impl Iterator<Item = usize> {
    1..=(advised + 1).min(tm_model::MAX_ORDER)
}

impl Table {
    pub(super) fn of_projection(advice: &Advice) -> Self {
        let row = |order: usize| {
            let found = advice.analysis.truncation(order, advice.distance).ok()?;
            let factors = Some(FactorErrors { convergence: found.convergence, scale: found.scale });
            Some(Row { order, position: found.position, is_proved: found.is_proved, factors })
        };
        let distance = length::format(advice.distance, 8);
        Self {
            subject: format!("within {distance} of the central meridian on {}", advice.ellipsoid),
            distance: Some(advice.distance),
            round_off: advice.analysis.round_off(),
            rows: orders_through(advice.order).filter_map(row).collect(),
        }
    }

    pub(super) fn written(&self, markup: Markup) -> String {
        match markup {
            Markup::Csv => self.csv(),
            Markup::Markdown => self.markdown(),
            Markup::Latex => self.latex(),
        }
    }

    fn has_factors(&self) -> bool {
        self.rows.iter().any(|row| row.factors.is_some())
    }

    fn caption(&self) -> String {
        let factors = if self.has_factors() { " Convergence and scale are estimates." } else { "" };
        let round_off = length::format(self.round_off, 2);
        format!(
            "Truncation error by order, {}.{factors} Round-off adds up to {round_off} (measured).",
            self.subject
        )
    }

    fn csv(&self) -> String {
        let mut text =
            "order,distance_m,truncation_m,truncation_status,convergence_error_deg,convergence_status,\
                        scale_error,scale_status,round_off_m,round_off_status\n"
                .to_owned();
        let distance = self.distance.map(|metres| format!("{metres:?}")).unwrap_or_default();
        for Row { order, position, is_proved, factors } in &self.rows {
            let factors = match factors {
                Some(FactorErrors { convergence, scale }) => {
                    format!("{convergence:e},estimate,{scale:e},estimate")
                }
                None => ",,,".to_owned(),
            };
            let (status, round_off) = (status(*is_proved), self.round_off);
            text += &format!("{order},{distance},{position:e},{status},{factors},{round_off:e},measured\n");
        }
        text
    }

    fn markdown(&self) -> String {
        let head = if self.has_factors() {
            "| Order | Position | Convergence (estimate) | Scale (estimate) |\n|---:|---:|---:|---:|"
        } else {
            "| Order | Position |\n|---:|---:|"
        };
        let mut text = format!("{}\n\n{head}\n", self.caption());
        for row in &self.rows {
            text += &format!("| {} | {} ({}) |", row.order, bound(row.position), status(row.is_proved));
            if let Some(FactorErrors { convergence, scale }) = row.factors {
                text += &format!(" {:.1e}° | {:.1e} |", rounded_up(convergence, 2), rounded_up(scale, 2));
            }
            text.push('\n');
        }
        text
    }

    fn latex(&self) -> String {
        let (columns, head) = if self.has_factors() {
            ("rlll", "Order & Position (m) & Conv. ($^\\circ$) & Scale \\\\\n & & (estimate) & (estimate)")
        } else {
            ("rl", "Order & Position (m)")
        };
        let mut lines = String::new();
        for row in &self.rows {
            lines += &format!("{} & {} ({})", row.order, typeset(row.position, 3), status(row.is_proved));
            if let Some(FactorErrors { convergence, scale }) = row.factors {
                lines += &format!(" & {} & {}", typeset(convergence, 2), typeset(scale, 2));
            }
            lines += " \\\\\n";
        }
        format!(
            "\\begin{{table}}\n\\caption{{{}}}\n\\label{{tab:tm-truncation}}\n\
             \\centering\\footnotesize\\setlength\\tabcolsep{{2pt}}\\renewcommand\\arraystretch{{1.2}}\n\
             \\begin{{tabular}}{{{columns}}}\n\\hline\n{head} \\\\\n\\hline\n{lines}\\hline\n\
             \\end{{tabular}}\n\\end{{table}}\n",
            self.caption().replace('µ', "$\\mu$")
        )
    }
}
