//! What the heights of a system are measured from, and in which unit.

use crate::error::{Error, printable, quoted};

/// The surface that heights start from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Surface {
    /// A vertical datum, by its name.
    Named(String),
    /// The ellipsoid of the system's own datum.
    #[cfg_attr(not(feature = "wkt"), allow(dead_code))]
    Ellipsoid,
    /// The definition gives only a unit.
    Unstated,
}

/// The vertical part of a system.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Vertical {
    pub(crate) surface: Surface,
    /// The metres upwards in one of its units. It is negative for depths.
    pub(crate) metres_up: f64,
}

impl Surface {
    pub(crate) fn named(name: &str) -> Self {
        Self::Named(printable(name))
    }

    fn words(&self) -> String {
        match self {
            Self::Named(name) => quoted(name),
            Self::Ellipsoid | Self::Unstated => "the ellipsoid of its datum".to_owned(),
        }
    }
}

/// What a height is multiplied by on the way from one system to the other. Where either has no vertical part, heights
/// are no part of the transformation, and pass unchanged.
pub(crate) fn factor(
    source: Option<&Vertical>,
    target: Option<&Vertical>,
    is_one_datum: bool,
) -> Result<f64, Error> {
    let (Some(source), Some(target)) = (source, target) else { return Ok(1.0) };
    let plain = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let is_one_surface = match (&source.surface, &target.surface) {
        (Surface::Named(one), Surface::Named(other)) => plain(one) == plain(other),
        (Surface::Ellipsoid, Surface::Ellipsoid) => is_one_datum,
        (Surface::Unstated, _) | (_, Surface::Unstated) => true,
        (Surface::Named(_), Surface::Ellipsoid) | (Surface::Ellipsoid, Surface::Named(_)) => false,
    };
    if is_one_surface {
        return Ok(source.metres_up / target.metres_up);
    }
    Err(Error::UnlikeHeights { source: source.surface.words(), target: target.surface.words() })
}
