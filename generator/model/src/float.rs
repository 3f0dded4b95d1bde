use std::fmt;

/// The floating-point format that coefficients are rounded to and computed in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Float {
    /// `f32`.
    Single,
    /// `f64`.
    #[default]
    Double,
    /// Double-double: the sum of two `f64`, good for about 32 digits.
    Extended,
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Single => "single precision",
            Self::Double => "double precision",
            Self::Extended => "extended precision",
        })
    }
}
