//! The parameters of a datum shift through geocentric coordinates.

use crate::error::{Error, attempt, require};

/// A similarity transformation of geocentric coordinates, with the small-angle matrix, as PROJ applies it.
///
/// Translations are in metres, rotations in seconds of arc, and the scale in parts in a million.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Helmert {
    translation: [f64; 3],
    /// Of the position vector.
    rotation: [f64; 3],
    scale: f64,
    pivot: [f64; 3],
    inverted: bool,
}

impl Helmert {
    /// Three translations.
    pub const fn translation(metres: [f64; 3]) -> Self {
        Self::position_vector(metres, [0.0; 3], 0.0)
    }

    /// Seven parameters whose rotations turn the position vector, as those of `+towgs84` do.
    pub const fn position_vector(translation: [f64; 3], rotation: [f64; 3], scale: f64) -> Self {
        Self { translation, rotation, scale, pivot: [0.0; 3], inverted: false }
    }

    /// Seven parameters whose rotations turn the coordinate frame. They have the other sign.
    pub const fn coordinate_frame(translation: [f64; 3], [x, y, z]: [f64; 3], scale: f64) -> Self {
        Self::position_vector(translation, [-x, -y, -z], scale)
    }

    /// The Molodensky–Badekas form, which turns and scales about this geocentric point.
    #[must_use]
    pub const fn about(self, pivot: [f64; 3]) -> Self {
        Self { pivot, ..self }
    }

    /// The way back, by the transposed matrix.
    #[must_use]
    pub const fn inverse(self) -> Self {
        Self { inverted: !self.inverted, ..self }
    }

    pub(super) const fn check(&self) -> Result<(), Error> {
        repeat!(k in 0..3 => {
            attempt!(require(self.translation[k].abs() <= 20e3, "translation", self.translation[k], "within 20 km"));
            attempt!(require(self.rotation[k].abs() <= 700.0, "rotation", self.rotation[k], "within 700 seconds of arc"));
            attempt!(require(self.pivot[k].abs() <= 7e6, "pivot", self.pivot[k], "within 7,000 km"));
        });
        require(self.scale.abs() <= 1000.0, "scale", self.scale, "within 1,000 parts in a million")
    }
}

/// How far a geocentric point X moves: each row is three factors of X, and a constant.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Movement(pub(super) [[f64; 4]; 3]);

impl Movement {
    /// This, and then a shift.
    pub(super) fn then(self, Helmert { translation, rotation, scale, pivot, inverted }: Helmert) -> Self {
        let (sign, scale) = (if inverted { -1.0 } else { 1.0 }, scale * 1e-6);
        let stretch = if inverted { -scale / (1.0 + scale) } else { scale };
        let [x, y, z] = rotation.map(|seconds| (sign * seconds / 3600.0).to_radians() * (1.0 + stretch));
        let matrix = [[stretch, -z, y], [z, stretch, -x], [-y, x, stretch]];
        // The point so far, from the pivot.
        let arm = |row: usize, column: usize| {
            let start = if column == 3 {
                -pivot[row] - if inverted { translation[row] } else { 0.0 }
            } else {
                f64::from(row == column)
            };
            start + self.0[row][column]
        };
        let entry = |row: usize, column: usize| {
            let turned: f64 = (0..3).map(|k| matrix[row][k] * arm(k, column)).sum();
            self.0[row][column] + turned + if column == 3 { sign * translation[row] } else { 0.0 }
        };
        Self(core::array::from_fn(|row| core::array::from_fn(|column| entry(row, column))))
    }
}
