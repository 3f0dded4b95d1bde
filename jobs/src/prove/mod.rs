//! Proves a stored fit again, from the format `tm-fit`.

use serde_json::{Map, Value, json};
use tm_crs::System;
use tm_generator::fit::stored::{Finding, Mapping, Stored, Terms};
use tm_generator::fit::{Arithmetic, Options};
use tm_generator::{Error, Helmert, Leg, Refusal, Region, Route, Start, length};

use crate::answer::Answer;
use crate::text::{columns, quoted};

/// In bytes. A fit with the most terms has a twentieth of this.
pub const MAX_LENGTH: usize = 1 << 20;

/// A value of the file, with the keys that lead to it.
#[derive(Clone)]
struct At<'a>(&'a Value, String);

fn malformed(cause: impl std::fmt::Display) -> Refusal {
    Error::Unreachable(format!("this is not a whole fit in the format tm-fit: {cause}")).into()
}

impl<'a> At<'a> {
    fn key(&self, key: &str) -> Self {
        Self(&self.0[key], format!("{}.{key}", self.1).trim_start_matches('.').to_owned())
    }

    fn given(&self, key: &str) -> Option<Self> {
        Some(self.key(key)).filter(|at| !at.0.is_null())
    }

    fn expected(&self, what: &str) -> Refusal {
        malformed(format!("{} must be {what}", quoted(&self.1)))
    }

    fn number(&self) -> Result<f64, Refusal> {
        self.0.as_f64().filter(|value| value.abs() < 1e100).ok_or_else(|| self.expected("a number"))
    }

    fn text(&self) -> Result<&'a str, Refusal> {
        self.0.as_str().ok_or_else(|| self.expected("a string"))
    }

    fn list<T>(&self, item: impl Fn(&Self) -> Result<T, Refusal>) -> Result<Vec<T>, Refusal> {
        self.0
            .as_array()
            .ok_or_else(|| self.expected("a list"))?
            .iter()
            .map(|value| item(&Self(value, self.1.clone())))
            .collect()
    }

    fn array<const N: usize>(&self) -> Result<[f64; N], Refusal> {
        self.list(Self::number)?.try_into().map_err(|_| self.expected(&format!("{N} numbers")))
    }

    fn numbers<const N: usize>(&self, keys: [&str; N]) -> Result<[f64; N], Refusal> {
        let values: Vec<f64> = keys.iter().map(|key| self.key(key).number()).collect::<Result<_, _>>()?;
        Ok(std::array::from_fn(|at| values[at]))
    }

    fn terms(&self) -> Result<Terms, Refusal> {
        let power = |at: &Self| {
            at.0.as_u64().and_then(|power| power.try_into().ok()).ok_or_else(|| at.expected("whole numbers"))
        };
        let rows = self.key("rows").list(|row| row.list(Self::number))?;
        Ok(Terms {
            offset: self.key("offset").number()?,
            u_powers: self.key("u_powers").list(power)?,
            v_powers: self.key("v_powers").list(power)?,
            rows,
        })
    }

    fn mapping(&self, [east, north]: [&str; 2]) -> Result<Mapping, Refusal> {
        let scaling = |key: &str| self.key(key).numbers(["centre", "factor", "reach"]);
        let divisor = self
            .given("divisor")
            .map(|at| Ok::<_, Refusal>((at.key("meridian").number()?, at.key("polynomial").terms()?)));
        Ok(Mapping {
            u: scaling("u")?,
            v: scaling("v")?,
            divisor: divisor.transpose()?,
            outputs: [self.key(east).terms()?, self.key(north).terms()?],
        })
    }

    fn leg(&self) -> Result<Leg, Refusal> {
        let [translation, rotation, pivot] =
            ["translation", "rotation", "pivot"].map(|key| self.key(key).array());
        let helmert = Helmert {
            translation: translation?,
            rotation: rotation?,
            scale: self.key("scale").number()?,
            pivot: pivot?,
        };
        Ok(Leg {
            helmert,
            inverted: self.0["inverted"]
                .as_bool()
                .ok_or_else(|| self.key("inverted").expected("true or false"))?,
        })
    }

    /// A definition in a file never names another file.
    fn system(&self) -> Result<System, Refusal> {
        self.text()?.parse().map_err(malformed)
    }
}

/// A pair of polynomials, with the bound that the file states for it in metres.
struct Claim {
    name: &'static str,
    inputs: [&'static str; 2],
    stated: f64,
    finding: Option<Finding>,
}

impl Claim {
    fn proved(&self) -> Option<f64> {
        self.finding.map(|finding| finding.budget.total())
    }

    fn witness(&self) -> Option<(Map<String, Value>, f64)> {
        let finding = self.finding.filter(|finding| finding.worst_error > self.stated)?;
        Some((
            self.inputs
                .iter()
                .zip(finding.worst_input)
                .map(|(name, value)| ((*name).to_owned(), json!(value)))
                .collect(),
            finding.worst_error,
        ))
    }

    fn fault(&self) -> Option<String> {
        let [stated, name] = [length::format(self.stated, 6), self.name.to_owned()];
        Some(match (self.proved(), self.witness()) {
            (Some(proved), _) if proved <= self.stated => return None,
            (_, Some((point, error))) => {
                let point =
                    Vec::from_iter(point.iter().map(|(name, value)| format!("{name} {value}"))).join(", ");
                format!(
                    "the {name} is {} off at {point}, and the file states {stated}",
                    length::format(error, 3)
                )
            }
            (Some(proved), _) => format!(
                "the {name} is proved only to {}, and the file states {stated}; no point was found that is worse",
                bound(proved)
            ),
            _ => format!(
                "no bound can be proved for the {name}: it comes too near a singularity, or its steps may overflow"
            ),
        })
    }
}

fn bound(metres: f64) -> String {
    if metres < 1e-100 { "0".to_owned() } else { length::format(length::rounded_up(metres, 3), 3) }
}

fn claims(file: &At<'_>) -> Result<Vec<Claim>, Refusal> {
    if file.0["format"] != "tm-fit" || !matches!(file.0["format_version"].as_u64(), Some(1 | 2)) {
        return Err(malformed("its format must be tm-fit, in version 1 or 2"));
    }
    let mut options = Options::default();
    options.arithmetic = match file.key("float").text()? {
        "f64" => Arithmetic::Double,
        "f32" => Arithmetic::Single,
        "integer" => Arithmetic::Integer,
        _ => return Err(file.key("float").expected("f64, f32 or integer")),
    };
    if let Some(from) = file.given("from") {
        let legs = Some(file.key("legs").list(At::leg)?)
            .filter(|legs| legs.len() <= 2)
            .ok_or_else(|| file.key("legs").expected("two at most"))?;
        options.route = Some(Route::new(from.system()?.start(), legs));
    }
    let in_degrees = options.route.as_ref().is_none_or(|route| matches!(route.start, Start::Geographic(_)));
    let (start, grid) = (
        if in_degrees { ["lon", "lat"] } else { ["from_easting", "from_northing"] },
        ["easting", "northing"],
    );
    let [west, south, east, north] = file.key("bounds").array()?;
    let [error, tolerance] = file.numbers(["error_m", "tolerance_m"])?;
    let stored = Stored {
        region: Region::new(west, south, east, north).map_err(malformed)?,
        slack: file.given("slack").map_or(Ok([0.0; 2]), |slack| slack.numbers(["lon", "lat"]))?,
        origin: [file.key("origin").numbers(start)?, file.key("origin").numbers(grid)?],
        forward: file.key("forward").mapping(grid)?,
        reverse: file.key("reverse").mapping(start)?,
        factors: file
            .given("factors")
            .map(|factors| factors.mapping(["convergence", "scale"]))
            .transpose()?,
        estimate: file.given("budget_m").is_none().then_some(error),
    };
    let of_factors = stored
        .factors
        .as_ref()
        .map(|_| file.key("factor_errors").numbers(["convergence", "scale"]))
        .transpose()?;
    let crs = file.key("crs").system()?.into_grid().map_err(malformed)?;
    let findings =
        stored.prove(crs.grid(), &options, tolerance).map_err(|refusal| malformed(refusal.error))?;
    let stated = [
        ("forward", start, error),
        ("reverse", grid, error),
        ("factors over 1 km", start, of_factors.map_or(0.0, Finding::over_a_kilometre)),
    ];
    Ok(findings
        .into_iter()
        .zip(stated)
        .map(|(finding, (name, inputs, stated))| Claim { name, inputs, stated, finding })
        .collect())
}

fn text(claims: &[Claim], verdict: &str) -> String {
    let row = |title: &str, cell: &dyn Fn(&Claim) -> String| {
        Vec::from_iter([format!("{title:<13}")].into_iter().chain(claims.iter().map(cell)))
    };
    let mut rows = vec![row("", &|claim| claim.name.to_owned())];
    for (at, (name, _)) in tm_generator::fit::Budget::default().lines().into_iter().enumerate() {
        rows.push(row(&name.replace('_', "-"), &|claim| {
            claim.finding.map_or("?".to_owned(), |finding| bound(finding.budget.lines()[at].1))
        }));
    }
    rows.push(row("proved", &|claim| claim.proved().map_or("?".to_owned(), bound)));
    rows.push(row("stated", &|claim| length::format(claim.stated, 3)));
    format!("{verdict}\n\n{}", columns(&rows))
}

/// The answer has a failure unless every bound that the file states is proved.
pub fn answer(contents: &str, as_json: bool) -> Result<Answer, Refusal> {
    let file: Value = serde_json::from_str(contents).map_err(malformed)?;
    let claims = claims(&At(&file, String::new()))?;
    let fault = claims.iter().filter(|claim| claim.witness().is_some()).chain(&claims).find_map(Claim::fault);
    let proved = claims[0].proved().zip(claims[1].proved()).map(|(forward, reverse)| forward.max(reverse));
    let verdict = match &fault {
        Some(fault) => format!("Not proved: {fault}."),
        None => {
            format!("Proved: every result is within {} of the truth.", length::format(claims[0].stated, 6))
        }
    };
    let budget = |claim: &Claim| {
        let lines = claim.finding.map(|finding| {
            Map::from_iter(finding.budget.lines().map(|(name, metres)| (name.to_owned(), json!(metres))))
        });
        let worst = claim.witness().map(|(point, error)| json!({"input": point, "error_m": error}));
        (
            claim.name.split(' ').next().unwrap_or_default().to_owned(),
            json!({"proved_m": claim.proved(), "budget_m": lines, "counterexample": worst}),
        )
    };
    let mut report = json!({"format": "tm-proof", "format_version": 1, "answer": verdict, "proved": fault.is_none(), "error_m": claims[0].stated, "proved_m": proved});
    claims.iter().map(budget).for_each(|(key, value)| report[key] = value);
    let text = if as_json { format!("{report:#}\n") } else { text(&claims, &verdict) };
    Ok(Answer {
        text,
        notes: Vec::new(),
        failure: fault
            .map(|fault| Error::Unreachable(format!("the stated bound is not proved: {fault}")).into()),
    })
}
