//! The elementary functions that every language has.

use tm_series::program::expression::Expr;

macro_rules! elementary {
    ($($name:ident($($argument:ident),*)),*) => {$(
        pub(super) fn $name($($argument: impl Into<Expr>),*) -> Expr {
            Expr::Elementary(stringify!($name), vec![$($argument.into()),*])
        }
    )*};
}
elementary!(abs(x), round(x), sqrt(x), exp(x), sin(x), cos(x), atan(x), sinh(x), cosh(x), tanh(x));
elementary!(asinh(x), atanh(x), atan2(y, x), pow(x, y), min(x, y), max(x, y));
