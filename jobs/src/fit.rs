//! A fit, as source code or JSON.

use tm_crs::{FitScope, FitSettings, System};
use tm_fit::{Arithmetic, Fit, Options};
use tm_generator::emit::{self, FitFormat};
use tm_model::{Float, Region};

use crate::answer::Answer;
use crate::error::Error;
use crate::setting::check_apart;

pub struct FitRequest {
    pub crs: String,
    pub from: Option<String>,
    pub shift: Option<String>,
    pub bounds: Option<Region>,
    pub as_given: bool,
    pub tolerance: f64,
    /// By default, the format's usual one.
    pub float: Option<Float>,
    pub integer: bool,
    pub factors: bool,
    pub format: FitFormat,
    pub prefix: Option<String>,
    pub name: Option<String>,
}

impl FitRequest {
    fn emitting(&self) -> emit::Options {
        let mut options = emit::Options::default();
        options.prefix.clone_from(&self.prefix);
        options.name.clone_from(&self.name);
        options.float = self.float.unwrap_or(self.format.usual_float());
        options
    }

    /// The settings that may name a file.
    pub fn inputs(&self) -> [Option<&str>; 3] {
        [Some(&self.crs), self.from.as_deref(), self.shift.as_deref()]
    }

    pub fn fit(&self) -> Result<(FitScope, Fit), Error> {
        check_apart(&[(self.integer && self.float.is_some(), &["integer", "float"])])?;
        if self.integer && !self.format.has_integers() {
            return Err(Error::NoIntegers(self.format.name()));
        }
        self.format.check(&self.emitting())?;
        let settings = FitSettings {
            from: self.from.as_deref().map(System::load).transpose()?,
            shift: self.shift.as_deref(),
            bounds: self.bounds,
            as_given: self.as_given,
        };
        let scope = FitScope::new(System::load(&self.crs)?, settings)?;
        let mut options = Options::default();
        options.route.clone_from(&scope.route);
        options.factors = self.factors;
        options.arithmetic = match (self.format.usual_float(), self.float) {
            _ if self.integer => Arithmetic::Integer,
            (Float::Single, _) => Arithmetic::Shader,
            (_, Some(Float::Single)) => Arithmetic::Single,
            _ => Arithmetic::Double,
        };
        let fit = Fit::with(scope.crs.grid(), scope.region, self.tolerance, &options)
            .map_err(|error| Error::FitInPlace(Box::new(scope.explained(error))))?;
        Ok((scope, fit))
    }

    pub fn answer(&self) -> Result<Answer, Error> {
        let (scope, fit) = self.fit()?;
        Ok(Answer {
            text: emit::fit(&fit, &scope.source(), self.format, &self.emitting())?,
            notes: scope.notes,
            failure: None,
        })
    }
}
