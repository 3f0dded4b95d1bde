//! The rule for a grid that is used without a datum shift: its positions must say what they are.

use tm_model::Rational;

use crate::datum::{Shift, StatedShift};
use crate::error::Error;
use crate::error::on_own_datum;
use crate::note::{Note, Topic};
use crate::system::{Crs, System};

/// Whether a shift's text says that there is none.
pub(crate) fn is_none(shift: &str) -> bool {
    shift.trim().eq_ignore_ascii_case("none")
}

impl Crs {
    /// Whether it has a datum that is not known to be within 3 m of WGS84. A definition that names no datum and states
    /// no shift is plain geometry.
    pub fn is_far_from_gps(&self) -> bool {
        let states_shift = self.datum.stated.as_ref().is_some_and(|stated| !stated.is_zero());
        let is_unchanged = self.datum.stated == Some(StatedShift::Unchanged);
        let has_datum = self.datum.is_named() || (states_shift && !is_unchanged);
        has_datum && matches!(self.datum.shift, Shift::Large | Shift::Unknown)
    }

    fn datum_name(&self) -> Option<&str> {
        if self.datum.is_named() { self.datum.name.as_deref() } else { None }
    }

    pub(crate) fn meridian_note(&self) -> Option<Note> {
        let fact =
            format!("{} has its own prime meridian; longitudes are still from Greenwich", self.label());
        (self.prime_meridian != Rational::default()).then(|| Note::new(Topic::PrimeMeridian, fact))
    }

    /// What a generated file says of its latitudes and longitudes, where they cannot be taken for GPS positions.
    pub(crate) fn header_notes(&self) -> Vec<String> {
        let datum = matches!(self.datum.shift, Shift::Large | Shift::Unknown).then(|| {
            let label = self.label();
            let name = self.datum_name().map(|name| format!(" ({name})")).unwrap_or_default();
            format!("{label} has its own datum{name}; latitudes and longitudes are on that, and are not WGS84 (GPS) positions")
        });
        self.meridian_note().map(|note| note.fact).into_iter().chain(datum).collect()
    }
}

impl System {
    /// The grid, for latitudes and longitudes that get no datum shift, and what its user should be told.
    ///
    /// `shift` is `none` where the user has said that they are on the grid's own datum.
    ///
    /// # Errors
    /// If it is no grid, `shift` is anything else, or it is [far from GPS](Crs::is_far_from_gps) and the user has not
    /// said so.
    pub fn without_shift(self, shift: Option<&str>) -> Result<(Crs, Vec<Note>), Error> {
        let crs = self.into_grid()?;
        let mut notes = Vec::from_iter(crs.meridian_note());
        match shift {
            Some(shift) if is_none(shift) => {}
            Some(shift) => return Err(Error::ShiftWithoutSource(shift.to_owned())),
            None if crs.is_far_from_gps() => {
                return Err(Error::DatumNotStated {
                    system: crs.label(),
                    datum: crs.datum_name().map(str::to_owned),
                    is_far: crs.datum.shift == Shift::Large,
                });
            }
            None if crs.datum.shift == Shift::Large => {
                let fact = format!(
                    "{} names no datum, and its ellipsoid is not that of GPS; latitudes and longitudes are taken on that \
                     ellipsoid, with no datum shift",
                    crs.label()
                );
                notes.push(Note { remedy: Some(on_own_datum()), ..Note::new(Topic::Datum, fact) });
            }
            None => {}
        }
        Ok((crs, notes))
    }

    /// Refuses a geographic system whose angles are not degrees from Greenwich, for a caller that reads only those.
    ///
    /// # Errors
    /// For a system such as EPSG:4807, which has grads from Paris.
    pub fn require_greenwich_degrees(&self) -> Result<(), Error> {
        match self.own_angles() {
            None | Some([0.0, 1.0]) => Ok(()),
            Some([0.0, _]) => Err(Error::NotInDegrees { system: self.label() }),
            Some([meridian, _]) => Err(Error::OwnMeridian { system: self.label(), meridian }),
        }
    }
}
