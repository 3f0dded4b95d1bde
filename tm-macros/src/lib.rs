//! The `coefficients!` macro, which `tm` re-exports.
//!
//! It reads its few arguments from plain tokens, because `syn` would add a fifth to every clean build.

mod diagnostic;
mod expand;
mod parse;
mod validate;

use proc_macro::TokenStream;

/// Derives series in exact arithmetic while your crate compiles, and defines them as items.
///
/// ```
/// mod k6 {
///     tm_macros::coefficients!(order = 6);
/// }
/// const ALPHA: [f64; k6::ORDER] = k6::alpha(0.001_679_220_386_383_705);
/// assert!((ALPHA[0] - 8.377_318_206_244_698e-4).abs() < 1e-18);
/// ```
///
/// The items are `ORDER`, and for each series a documented `const fn` of the third flattening
/// n = f/(2 − f), in Horner form. They need only `core`.
///
/// | Key | Value | Default |
/// |---|---|---|
/// | `order` | 1 to 100 | |
/// | `series` | A list of `radius`, `alpha`, `beta`, `latitudes`, or conversions such as `geographic_to_authalic` | `[radius, alpha, beta]` |
/// | `float` | `f64`, `f32`, or `extended` for `[high, low]` pairs | `f64` |
/// | `form` | `functions`, or `arrays` for the rounded fractions as `const` arrays | `functions`; `arrays` with `extended` |
///
/// In place of `order`, these choose the lowest order that is enough, round-off included:
///
/// | Key | Value |
/// |---|---|
/// | `tolerance` | The error allowed, such as `"1 mm"` |
/// | `distance` | How far from the central meridian, such as `"1000 km"` |
/// | `ellipsoid` | A name; `"WGS84"` by default |
/// | `a`, `f` | In place of a name: the radius in metres and the flattening, as numbers or strings |
///
/// The guarantee then stands in the constants `TOLERANCE_M`, `DISTANCE_M`, `TRUNCATION_M` and
/// `ROUND_OFF_M`, and in their documentation.
///
/// ```
/// mod survey {
///     tm_macros::coefficients!(tolerance = "1 mm", distance = "1000 km", ellipsoid = "WGS84");
/// }
/// assert_eq!(survey::ORDER, 3);
/// assert!(survey::TRUNCATION_M < 1e-4);
/// ```
#[proc_macro]
pub fn coefficients(input: TokenStream) -> TokenStream {
    let expansion = parse::arguments(input)
        .and_then(validate::request)
        .and_then(|request| expand::coefficients(&request));
    expansion.unwrap_or_else(diagnostic::Diagnostic::into_compile_error)
}

/// Defines `tm`'s named ellipsoids from the generator's list. Not for use elsewhere.
#[doc(hidden)]
#[proc_macro]
pub fn __named_ellipsoids(_: TokenStream) -> TokenStream {
    expand::named_ellipsoids().unwrap_or_else(diagnostic::Diagnostic::into_compile_error)
}
