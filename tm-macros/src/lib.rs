//! Series coefficients at build time. This crate can be a library's only dependency, and adds nothing to its run time:
//!
//! ```
//! mod k6 { tm_macros::coefficients!(order = 6); }
//! # fn main() { assert_eq!(k6::ORDER, 6); }
//! ```
//!
//! `tm` re-exports the macro, and turns on the feature `fit` for its own `fit!`.

mod coefficients;
#[cfg(feature = "fit")]
mod ellipsoids;
#[cfg(feature = "fit")]
mod fit;
mod literal;
mod parse;
mod value;

use proc_macro::TokenStream;

/// Derives series in exact arithmetic while your crate compiles, and defines them as items.
///
/// ```
/// # extern crate tm_macros as tm;
/// mod k6 {
///     tm::coefficients!(order = 6);
/// }
/// const ALPHA: [f64; k6::ORDER] = k6::alpha(0.001_679_220_386_383_705);
/// # fn main() {
/// assert!((ALPHA[0] - 8.377_318_206_244_698e-4).abs() < 1e-18);
/// # }
/// ```
///
/// The items are `ORDER`, and for each series a documented `const fn` of the third flattening
/// n = f/(2 − f), in Horner form. They need only `core`.
///
/// | Key | Value | Default |
/// |---|---|---|
/// | `order` | 1 to 100. Above about 40, read [the cost of a high order](#the-cost-of-a-high-order) | |
/// | `series` | A list of `radius`, `alpha`, `beta`, `meridian_arc`, `footpoint`, `rhumb_area`, `authalic_radius`, `geodesic`, `latitudes`, or conversions such as `geographic_to_authalic` | `[radius, alpha, beta]` |
/// | `variable` | `n`, or `e2`, `ep2` or `f` for the squared eccentricities or the flattening | `n` |
/// | `float` | `f64`, `f32`, or `extended` for `[high, low]` pairs | `f64` |
/// | `form` | `functions`, `arrays` for the rounded fractions as `const` arrays, or `numerators` | `functions`; `arrays` with `extended` |
///
/// `geodesic` is the eight series `geodesic_a1` to `geodesic_c4`, to order 64. Their functions take ε, and the last three
/// take n as well.
///
/// With `form = numerators`, each series is one array: in each row the numerators from the highest power down, and then
/// their one denominator. They are `i64`, unless you name a `float`. An integer that its type cannot hold exactly is an error.
///
/// ```
/// # extern crate tm_macros as tm;
/// mod k6 {
///     tm::coefficients!(order = 6, series = [geodesic], form = numerators);
/// }
/// # fn main() {
/// assert_eq!(k6::GEODESIC_C1_NUMERATORS[..4], [-1, 6, -16, 32]);
/// # }
/// ```
///
/// # The cost of a high order
///
/// Cargo builds macros without optimisation, even for a release, and the derivation's time grows with
/// about the fifth power of the order. This setting, in the root `Cargo.toml`, optimises them:
///
/// ```toml
/// [profile.dev.build-override]    # and the same for profile.release
/// opt-level = 3
/// ```
///
/// Without it, the three default series at order 60 add 3.5 s to a build, on two cores of an AMD EPYC of family 25.
///
/// # Choosing the order
///
/// In place of `order`, these choose the lowest order at which every series is accurate enough, round-off included:
///
/// | Key | Value |
/// |---|---|
/// | `tolerance` | The error allowed, such as `"1 mm"` |
/// | `distance` | How far from the central meridian, such as `"1000 km"`. Only `alpha` and `beta` need it |
/// | `ellipsoid` | A name; `"WGS84"` by default |
/// | `a`, `f` | In place of a name: the radius in metres and the flattening, as numbers or strings |
///
/// The guarantee then stands in the constants `TOLERANCE_M`, `DISTANCE_M`, `TRUNCATION_M` and
/// `ROUND_OFF_M`, and in their documentation. The error of a latitude, the meridian arc or the radius is a distance
/// along the meridian, and is proved for a flattening within ±1/10. The series of geodesics and of areas, the powers of
/// longitude, and series in another variable than n have no bound. A tolerance for those does not compile.
///
/// ```
/// # extern crate tm_macros as tm;
/// mod survey {
///     tm::coefficients!(tolerance = "1 mm", distance = "1000 km", ellipsoid = "WGS84");
/// }
/// mod equal_area {
///     tm::coefficients!(tolerance = "1 mm", series = [authalic_to_geographic]);
/// }
/// # fn main() {
/// assert_eq!(equal_area::ORDER, 3);
/// assert_eq!(survey::ORDER, 3);
/// assert!(survey::TRUNCATION_M < 1e-4);
/// # }
/// ```
#[proc_macro]
pub fn coefficients(input: TokenStream) -> TokenStream {
    coefficients::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Defines `tm`'s named ellipsoids from the generator's list. Not for use elsewhere.
#[cfg(feature = "fit")]
#[doc(hidden)]
#[proc_macro]
pub fn __named_ellipsoids(_: TokenStream) -> TokenStream {
    ellipsoids::constants().into()
}

/// What `tm::fit!` calls, with the path of `tm` and a semicolon before the arguments.
#[cfg(feature = "fit")]
#[doc(hidden)]
#[proc_macro]
pub fn __fit(input: TokenStream) -> TokenStream {
    fit::expand(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}

/// Defines the polynomials of `tm`'s kernel for the neighbourhood of the meridian. Not for use elsewhere.
#[cfg(feature = "fit")]
#[doc(hidden)]
#[proc_macro]
pub fn __near_meridian(_: TokenStream) -> TokenStream {
    let failure = || quote::quote!(::core::compile_error!("the generator gave no polynomials"););
    tm_series::tokens::near_meridian().unwrap_or_else(failure).into()
}

/// Defines the constants that bound the dropped powers of `tm`'s series. Not for use elsewhere.
#[cfg(feature = "fit")]
#[doc(hidden)]
#[proc_macro]
pub fn __growth(_: TokenStream) -> TokenStream {
    tm_series::tokens::growth().into()
}
