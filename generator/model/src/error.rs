use std::fmt;

/// The highest order that can be derived.
pub const MAX_ORDER: usize = 100;

/// Why the generator refused a request.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The order is outside 1 to [`MAX_ORDER`].
    Order(usize),
    /// A name, a number or a combination of options is not valid. The text says how to mend it.
    Invalid(String),
    /// The request is well formed, but no series can meet it. The text says what can.
    Unreachable(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Order(order) => write!(f, "order {order} is outside the range 1 to {MAX_ORDER}"),
            Self::Invalid(message) | Self::Unreachable(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}

/// # Errors
/// Unless the order can be derived.
pub fn check_order(order: usize) -> Result<(), Error> {
    if (1..=MAX_ORDER).contains(&order) { Ok(()) } else { Err(Error::Order(order)) }
}
