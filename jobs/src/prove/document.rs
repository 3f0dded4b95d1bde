//! Reads the values of the format `tm-fit`.

use serde_json::Value;
use tm_crs::System;
use tm_fit::stored::{Mapping, Terms};
use tm_model::{Error, Helmert, HelmertStep, Refusal};

use crate::text::quoted;

/// A value of the file, with the keys that lead to it.
#[derive(Clone)]
pub(super) struct At<'a>(pub(super) &'a Value, pub(super) String);

pub(super) fn malformed(cause: impl std::fmt::Display) -> Refusal {
    Error::Unreachable(format!("this is not a whole fit in the format tm-fit: {cause}")).into()
}

impl<'a> At<'a> {
    pub(super) fn key(&self, key: &str) -> Self {
        Self(&self.0[key], format!("{}.{key}", self.1).trim_start_matches('.').to_owned())
    }

    pub(super) fn given(&self, key: &str) -> Option<Self> {
        Some(self.key(key)).filter(|at| !at.0.is_null())
    }

    pub(super) fn expected(&self, what: &str) -> Refusal {
        malformed(format!("{} must be {what}", quoted(&self.1)))
    }

    pub(super) fn number(&self) -> Result<f64, Refusal> {
        self.0.as_f64().filter(|value| value.abs() < 1e100).ok_or_else(|| self.expected("a number"))
    }

    pub(super) fn text(&self) -> Result<&'a str, Refusal> {
        self.0.as_str().ok_or_else(|| self.expected("a string"))
    }

    pub(super) fn list<T>(&self, item: impl Fn(&Self) -> Result<T, Refusal>) -> Result<Vec<T>, Refusal> {
        self.0
            .as_array()
            .ok_or_else(|| self.expected("a list"))?
            .iter()
            .map(|value| item(&Self(value, self.1.clone())))
            .collect()
    }

    pub(super) fn array<const N: usize>(&self) -> Result<[f64; N], Refusal> {
        self.list(Self::number)?.try_into().map_err(|_| self.expected(&format!("{N} numbers")))
    }

    pub(super) fn numbers<const N: usize>(&self, keys: [&str; N]) -> Result<[f64; N], Refusal> {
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

    pub(super) fn mapping(&self, [east, north]: [&str; 2]) -> Result<Mapping, Refusal> {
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

    pub(super) fn leg(&self) -> Result<HelmertStep, Refusal> {
        let [translation, rotation, pivot] =
            ["translation", "rotation", "pivot"].map(|key| self.key(key).array());
        let helmert = Helmert {
            translation: translation?,
            rotation: rotation?,
            scale: self.key("scale").number()?,
            pivot: pivot?,
        };
        Ok(HelmertStep {
            helmert,
            inverted: self.0["inverted"]
                .as_bool()
                .ok_or_else(|| self.key("inverted").expected("true or false"))?,
        })
    }

    /// A definition in a file never names another file.
    pub(super) fn system(&self) -> Result<System, Refusal> {
        self.text()?.parse().map_err(malformed)
    }
}
