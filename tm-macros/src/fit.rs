//! `fit!`.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Error, Result};
use tm_crs::Crs;
use tm_generator::emit::tokens;
use tm_generator::fit::Fit;
use tm_generator::{Float, Region, number};

use crate::parse::Arguments;
use crate::value::Value;

const EXAMPLE: &str =
    r#"crs = "+proj=utm +zone=18 +datum=WGS84", bounds = [-78, -80, -72, 84], tolerance = "1 mm""#;

/// The input begins with the path of `tm`, which may have been renamed.
pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let tm: TokenStream = input
        .by_ref()
        .take_while(|token| !matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';'))
        .collect();
    let mut arguments =
        Arguments::parse(input.collect(), &["crs", "bounds", "tolerance"], r#"tolerance = "1 mm""#)?;
    let mut required = |key: &str| {
        arguments.take(key).ok_or_else(|| {
            Error::new(Span::call_site(), format_args!("`{key}` is missing; write `fit!({EXAMPLE})`"))
        })
    };
    let (definition, tolerance) = (required("crs")?, required("tolerance")?);
    let crs: Crs = definition.parsed()?;
    let bounds = arguments.take("bounds");
    let region = match (&bounds, crs.area()) {
        (Some(bounds), _) => region(bounds)?,
        (None, Some(area)) => area.region(),
        (None, None) => {
            return Err(
                definition.error("this system has no area of use; add `bounds = [west, south, east, north]`")
            );
        }
    };
    let metres = tolerance.metres()?;
    let is_polar = region.south() == -90.0 || region.north() == 90.0;
    let blamed = if is_polar { bounds.as_ref().unwrap_or(&definition) } else { &tolerance };
    let fit = Fit::new(crs.grid(), region, metres, Float::Double).map_err(|error| blamed.error(error))?;
    // As code, so that nothing in a name is taken for Markdown.
    let notes: String =
        crs.notes().iter().map(|note| format!("Note: `{}`.\n\n", note.replace('`', "'"))).collect();
    tokens::fit(&fit, &tm, &notes).map_err(|error| Error::new(Span::call_site(), error))
}

fn region(bounds: &Value) -> Result<Region> {
    let sides = bounds.items().iter().map(|side| side.exact().map(|degrees| number::to_f64(&degrees)));
    match sides.collect::<Result<Vec<f64>>>()?[..] {
        [west, south, east, north] => {
            Region::new(west, south, east, north).map_err(|error| bounds.error(error))
        }
        _ => Err(bounds.error("give four numbers of degrees, as in `bounds = [-78, -80, -72, 84]`")),
    }
}
