//! Why a source file was not read.

/// Why a source file was not read.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Error {
    #[error(transparent)]
    Value(#[from] tm_model::Error),
    #[error(transparent)]
    Series(#[from] tm_series::Error),
    #[error("the source is longer than the limit of {limit} bytes")]
    TooLong { limit: usize },
    #[error("line {line}: {what} passes the limit of {limit}")]
    PastLimit { line: u32, what: &'static str, limit: usize },
    #[error(
        "unknown language `{0}`; use c, java, rust, javascript, php, python, python2, elixir, ruby, julia, r, matlab, vba, \
         sql, plsql, lua, glsl, hlsl, wgsl, fortran or fortran77"
    )]
    UnknownLanguage(String),
}
