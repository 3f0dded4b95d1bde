//! How a table or a file of source code is to be written.

use crate::error::Error;
use tm_model::{Ellipsoid, Float};
use tm_series::{Convention, SeriesName};

/// How to write a table. Start from the default and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Whose names and signs to use.
    pub convention: Convention,
    /// The type of the coefficients. Rust also has single precision, and C and Fortran have the two wider floats.
    pub float: Float,
    /// Put before the name of every function in source code.
    pub prefix: Option<String>,
    /// The name of the class, module or include guard, in languages that need one.
    pub name: Option<String>,
    /// In a table, give each coefficient as a number for this ellipsoid, to this many digits.
    ///
    /// They are the digits of the polynomials cut off at the order, which is what standards print.
    pub numeric: Option<(Ellipsoid, usize)>,
    /// With `numeric`, give the digits of the infinite series.
    pub converged: bool,
    /// Write LaTeX or HTML to include in a document, rather than a whole one.
    pub fragment: bool,
    /// Give each row as integer numerators over one denominator, from the highest power down.
    pub numerators: bool,
}

impl Options {
    /// Tests that these series can share a file with these options, before any time goes into a derivation.
    ///
    /// # Errors
    /// If geodesic series stand among others, or are asked for as decimals.
    pub fn check_series(&self, names: &[SeriesName]) -> Result<(), Error> {
        let geodesics = names.iter().filter(|name| name.is_geodesic()).count();
        if geodesics > 0 && geodesics < names.len() {
            Err(Error::GeodesicsAmongOthers)
        } else if geodesics > 0 && self.numeric.is_some() {
            Err(Error::GeodesicsAsNumbers)
        } else {
            Ok(())
        }
    }

    pub(super) fn check_for_powers(&self) -> Result<(), Error> {
        if self.numeric.is_some() {
            Err(Error::PowersAsNumbers)
        } else if self.convention != Convention::default() {
            Err(Error::PowersInAConvention)
        } else if self.numerators {
            Err(Error::PowersAsNumerators)
        } else if self.float != Float::Double {
            Err(tm_series::Error::PowersNeedDoubles.into())
        } else {
            Ok(())
        }
    }
}

/// The options as `tmerc table` takes them, each after a space.
pub(super) fn flags(options: &Options) -> String {
    let numeric = options
        .numeric
        .as_ref()
        .map(|(ellipsoid, digits)| format!(" {} --digits {digits}", ellipsoid.arguments()));
    let flags = [
        (options.convention != Convention::default())
            .then(|| format!(" --convention {}", options.convention)),
        (options.float != Float::Double).then(|| format!(" --float {}", options.float.name())),
        options.prefix.as_ref().map(|prefix| format!(" --prefix {prefix}")),
        options.name.as_ref().map(|name| format!(" --name {name}")),
        numeric,
        options.converged.then(|| " --converged".to_owned()),
        options.numerators.then(|| " --numerators".to_owned()),
        options.fragment.then(|| " --fragment".to_owned()),
    ];
    flags.into_iter().flatten().collect()
}
