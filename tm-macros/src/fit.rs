//! `fit!`.

use std::path::PathBuf;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Result};
use tm_crs::{FitScope, FitSettings, Note, System, Topic};
use tm_fit::tokens;
use tm_fit::{Arithmetic, Fit, Options};
use tm_model::{Caller, Refusal, Region, number};

use crate::parse::Arguments;
use crate::value::Value;

const KEYS: [&str; 9] =
    ["crs", "from", "shift", "bounds", "tolerance", "float", "integer", "factors", "as_given"];
const EXAMPLE: &str =
    r#"crs = "+proj=utm +zone=18 +datum=WGS84", bounds = [-78, -80, -72, 84], tolerance = "1 mm""#;

/// It writes a setting as in `from = "EPSG:4326"`.
struct MacroCall;

impl Caller for MacroCall {
    fn name(&self, name: &str) -> String {
        format!("`{name}`")
    }

    fn setting(&self, name: &str, value: &str) -> Option<String> {
        let name = name.replace('-', "_");
        Some(match value {
            "" => format!("`{name} = true`"),
            _ if value.starts_with('[') || ["f32", "f64"].contains(&value) => format!("`{name} = {value}`"),
            _ => format!("`{name} = \"{value}\"`"),
        })
    }
}

fn blame<E: Refusal>(value: &Value) -> impl FnOnce(E) -> Error {
    move |error| value.error(error.worded(&MacroCall))
}

/// A definition, or a file from the folder of the user's `Cargo.toml`. A file is added to `files`.
fn system(definition: &Value, files: &mut Vec<String>) -> Result<System> {
    let text = definition.text();
    let path = std::env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from).join(&text);
    let is_file = text.parse::<System>().is_err()
        && (path.is_file() || path.extension().is_some_and(|end| end == "prj"));
    if !is_file {
        return text.parse().map_err(blame(definition));
    }
    files.extend(path.canonicalize().map(|path| path.to_string_lossy().into_owned()));
    System::from_file(&path).map_err(blame(definition))
}

fn switch(value: Option<&Value>) -> Result<bool> {
    value.map_or(Ok(false), |value| value.choice("switch", &[("true", true), ("false", false)]))
}

fn arithmetic(float: Option<Value>, integer: Option<Value>) -> Result<Arithmetic> {
    match (float, switch(integer.as_ref())?) {
        (Some(float), true) => Err(float.error("a fit in integers has no float; leave one of the two out")),
        (Some(float), _) => {
            float.choice("float", &[("f64", Arithmetic::Double), ("f32", Arithmetic::Single)])
        }
        (None, is_integer) => Ok(if is_integer { Arithmetic::Integer } else { Arithmetic::Double }),
    }
}

/// A macro has no warnings of its own on stable Rust, so this uses a deprecated item.
fn warning(note: &Note, span: Span) -> TokenStream {
    let text = note.worded(&MacroCall);
    let name = quote::format_ident!(
        "{}",
        if note.topic == Topic::Datum { "NO_DATUM_SHIFT" } else { "BOUNDS_OUT_OF_PLACE" },
        span = span
    );
    let usage = quote_spanned!(span=> #name);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            const #name: () = ();
            #usage
        };
    }
}

/// The input begins with the path of `tm`, which may have been renamed.
pub(crate) fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let tm: TokenStream = input
        .by_ref()
        .take_while(|token| !matches!(token, TokenTree::Punct(mark) if mark.as_char() == ';'))
        .collect();
    let mut arguments = Arguments::parse(input.collect(), &KEYS, r#"tolerance = "1 mm""#)?;
    let [definition, from, shift, bounds, tolerance, float, integer, factors, as_given] =
        KEYS.map(|key| arguments.take(key));
    let missing = |key: &str| {
        Error::new(Span::call_site(), format_args!("`{key}` is missing; write `fit!({EXAMPLE})`"))
    };
    let (definition, tolerance) =
        (definition.ok_or_else(|| missing("crs"))?, tolerance.ok_or_else(|| missing("tolerance"))?);

    let mut files = Vec::new();
    let (target, source) =
        (system(&definition, &mut files)?, from.as_ref().map(|from| system(from, &mut files)).transpose()?);
    let shift_text =
        shift.as_ref().map(|shift| Vec::from_iter(shift.items().iter().map(Value::text)).join(","));
    let settings = FitSettings {
        from: source,
        shift: shift_text.as_deref(),
        bounds: bounds.as_ref().map(region).transpose()?,
        as_given: switch(as_given.as_ref())?,
    };
    let scope = FitScope::new(target, settings)
        .map_err(blame(shift.as_ref().or(from.as_ref()).unwrap_or(&definition)))?;
    let mut options = Options::default();
    (options.route, options.arithmetic, options.factors) =
        (scope.route.clone(), arithmetic(float, integer)?, switch(factors.as_ref())?);
    let is_polar = scope.region.south() == -90.0 || scope.region.north() == 90.0;
    let blamed = if is_polar { bounds.as_ref().unwrap_or(&definition) } else { &tolerance };
    let fit = Fit::with(scope.crs.grid(), scope.region, tolerance.metres()?, &options)
        .map_err(|refusal| blame(blamed)(scope.explained(refusal)))?;

    // As code, so that nothing in a name is taken for Markdown.
    let notes: String = scope
        .notes
        .iter()
        .map(|note| format!("Note: `{}`.\n\n", note.worded(&MacroCall).replace('`', "'")))
        .collect();
    let items = tokens::fit(&fit, &tm, &notes);
    let warnings = scope.notes.iter().filter_map(|note| match note.topic {
        Topic::Datum => Some(warning(note, definition.span)),
        Topic::Area => Some(warning(note, bounds.as_ref().unwrap_or(&definition).span)),
        _ => None,
    });
    // Including a file makes the compiler watch it.
    Ok(quote!(#items #(#warnings)* #(const _: &[u8] = ::core::include_bytes!(#files);)*))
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
