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
    /// The `long double` of C, which has 53, 64 or 113 bits by platform. It is for C and Fortran.
    LongDouble,
    /// The 113 bits of IEEE binary128. It is for C and Fortran.
    Quadruple,
}

impl Float {
    /// Those that `--float` names.
    pub const NAMED: [Self; 4] = [Self::Double, Self::Single, Self::LongDouble, Self::Quadruple];

    /// As `--float` and the macros name it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Single => "f32",
            Self::Double => "f64",
            Self::Extended => "extended",
            Self::LongDouble => "long-double",
            Self::Quadruple => "f128",
        }
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Single => "single precision",
            Self::Double => "double precision",
            Self::Extended => "extended precision",
            Self::LongDouble => "long double",
            Self::Quadruple => "quadruple precision",
        })
    }
}
