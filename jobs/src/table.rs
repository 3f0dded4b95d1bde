//! Series as a table or as source code.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use tm_crs::System;
use tm_generator::emit::{self, Format, Options, Template};
use tm_model::Ellipsoid;
use tm_series::{SeriesName, Variable, derive_with_progress, longitude};

use crate::answer::Answer;
use crate::error::Error;
use crate::setting::check_apart;

pub const DEFAULT_ORDER: usize = 8;
const DEFAULT_DIGITS: usize = 20;

#[derive(Clone)]
pub struct TableRequest {
    /// Empty for Krüger's three.
    pub series: Vec<SeriesName>,
    pub order: usize,
    pub variable: Variable,
    pub format: Format,
    /// It takes the place of the format, which must then be JSON.
    pub template: Option<Template>,
    /// Its `numeric` is set from the next two.
    pub options: Options,
    pub ellipsoid: Option<Ellipsoid>,
    pub digits: Option<usize>,
    pub projection: bool,
    pub crs: Option<String>,
    /// `none`, where latitudes and longitudes are on the datum of `crs`.
    pub shift: Option<String>,
}

impl TableRequest {
    /// `progress` gets the steps that are done, and how many there are.
    pub fn answer(mut self, progress: &(dyn Fn(usize, usize) + Sync)) -> Result<Answer, Error> {
        check_apart(&[
            (self.projection && !self.series.is_empty(), &["projection", "series"]),
            (self.projection && self.variable != Variable::default(), &["projection", "variable"]),
            (self.projection && self.options.numerators, &["projection", "numerators"]),
            (self.projection && self.template.is_some(), &["projection", "template"]),
            (self.format != Format::JSON && self.template.is_some(), &["format", "template"]),
        ])?;
        if self.crs.is_some() && !self.projection {
            return Err(Error::SystemWithoutProjection);
        }
        if self.shift.is_some() && self.crs.is_none() {
            return Err(Error::ShiftWithoutSystem);
        }
        if self.digits.is_some() || self.options.converged || self.ellipsoid.is_some() {
            self.options.numeric = Some((
                self.ellipsoid.map_or_else(|| "WGS84".parse(), Ok)?,
                self.digits.unwrap_or(DEFAULT_DIGITS),
            ));
        }
        let (order, format, options, mut notes) = (self.order, self.format, &self.options, Vec::new());
        format.check(options)?;
        let names = if self.series.is_empty() { SeriesName::KRUEGER.to_vec() } else { self.series };
        let quantities: Vec<_> = names.iter().filter_map(|name| name.quantity()).collect();
        let text = if !quantities.is_empty() {
            if quantities.len() < names.len() || self.variable != Variable::default() {
                return Err(Error::PowersAmongOthers);
            }
            let tables = longitude::derive(&quantities, order)?;
            match &self.template {
                Some(template) => template.longitude_powers(&tables, options)?,
                None => emit::longitude_powers(&tables, format, options)?,
            }
        } else if let Some(definition) = &self.crs {
            let for_gps = Some("if they are from GPS, make a fit, which can shift them");
            let crs;
            (crs, notes) = System::load(definition)?
                .without_shift(self.shift.as_deref())
                .map_err(|error| error.without_setting("from", for_gps))?;
            emit::grid_projection(order, format, options, &crs.source())?
        } else if self.projection {
            emit::projection(order, format, options)?
        } else {
            options.check_series(&names)?;
            options.check_order(order)?;
            let mut tables = derive_with_progress(&names, order, progress)?;
            if self.variable != Variable::default() {
                tables =
                    tables.iter().map(|table| table.in_variable(self.variable)).collect::<Result<_, _>>()?;
            }
            match &self.template {
                Some(template) => template.render(&tables, options)?,
                None => emit::render(&tables, format, options)?,
            }
        };
        Ok(Answer { text, notes, failure: None })
    }
}

/// Reads a template in UTF-8, or in UTF-16 with a byte-order mark.
pub fn read_template(path: &Path) -> Result<Template, Error> {
    let unreadable = |cause: String| Error::UnreadableTemplate { path: path.display().to_string(), cause };
    let mut bytes = Vec::new();
    let read =
        File::open(path).and_then(|file| file.take(Template::MAX_SOURCE as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unreadable(error.to_string()))? > Template::MAX_SOURCE {
        return Err(tm_generator::Error::LongTemplate(Template::MAX_SOURCE).into());
    }
    let (text, _, is_malformed) = encoding_rs::UTF_8.decode(&bytes);
    if is_malformed || text.contains('\0') {
        return Err(unreadable("it is not UTF-8; save it as that".to_owned()));
    }
    Ok(Template::new(&text)?)
}
