//! A fit, as source code or JSON.

use tm_crs::{Subject, System};
use tm_generator::emit::{self, FitFormat};
use tm_generator::fit::{Arithmetic, Fit, Options};
use tm_generator::{Float, Refusal, Region, Remedy};

use crate::answer::Answer;
use crate::setting::check_apart;

pub struct Request {
    pub crs: String,
    pub from: Option<String>,
    pub shift: Option<String>,
    pub bounds: Option<Region>,
    pub tolerance: f64,
    /// By default, the format's usual one.
    pub float: Option<Float>,
    pub integer: bool,
    pub factors: bool,
    pub format: FitFormat,
    pub prefix: Option<String>,
    pub name: Option<String>,
}

impl Request {
    fn emitting(&self) -> emit::Options {
        let mut options = emit::Options::default();
        (options.prefix, options.name) = (self.prefix.clone(), self.name.clone());
        options.float = self.float.unwrap_or(self.format.usual_float());
        options
    }

    pub fn fit(&self) -> Result<(Subject, Fit), Refusal> {
        check_apart(&[(self.integer && self.float.is_some(), &["integer", "float"])])?;
        if self.integer && !self.format.has_integers() {
            let remedy = Remedy::Setting("choose c or rust", "format", "c".to_owned());
            return Err(Refusal::invalid(
                format!("a fit in integers is not written in {}", self.format),
                [remedy],
            ));
        }
        self.format.check(&self.emitting())?;
        let subject = Subject::new(
            System::load(&self.crs)?,
            self.from.as_deref().map(System::load).transpose()?,
            self.shift.as_deref(),
            self.bounds,
        )?;
        let mut options = Options::default();
        (options.route, options.factors) = (subject.route.clone(), self.factors);
        options.arithmetic = match (self.format.usual_float(), self.float) {
            _ if self.integer => Arithmetic::Integer,
            (Float::Single, _) => Arithmetic::Shader,
            (_, Some(Float::Single)) => Arithmetic::Single,
            _ => Arithmetic::Double,
        };
        let fit = Fit::with(subject.crs.grid(), subject.region, self.tolerance, &options)
            .map_err(|refusal| subject.explained(refusal))?;
        Ok((subject, fit))
    }

    pub fn answer(&self) -> Result<Answer, Refusal> {
        let (subject, fit) = self.fit()?;
        Ok(Answer {
            text: emit::fit(&fit, &subject.source(), self.format, &self.emitting())?,
            notes: subject.notes,
            failure: None,
        })
    }
}
