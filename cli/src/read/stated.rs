//! Holds what the input says of its own system against the system that it is read in.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use tm_crs::System;
use tm_jobs::text::quoted;

enum Role {
    /// The user named it for the input.
    Named,
    /// The input is on this grid.
    Grid,
    /// The input is latitudes and longitudes for this grid.
    AnglesOfGrid,
}

pub struct InputSystem {
    system: System,
    role: Role,
    /// Whether each SRID that has been seen fits.
    srids: Mutex<HashMap<u32, bool>>,
}

impl InputSystem {
    pub fn named(system: System) -> Self {
        Self { system, role: Role::Named, srids: Mutex::default() }
    }

    pub fn of_grid(system: System, reverse: bool) -> Self {
        Self { role: if reverse { Role::Grid } else { Role::AnglesOfGrid }, ..Self::named(system) }
    }

    fn may_be(&self, stated: &System) -> bool {
        match (&self.role, self.system.grid()) {
            (Role::AnglesOfGrid, Some(grid)) => grid.takes_angles_of(stated),
            _ => self.system.may_be(stated),
        }
    }

    /// Refuses text such as `SRID=25832;POINT(…)` that names another system. PostGIS writes 0 for none.
    pub fn check_srid(&self, text: &str) -> Result<(), String> {
        let stated = text.split_once(';').map(|(start, _)| start.replace(' ', "").to_ascii_uppercase());
        let Some(code) = stated.as_deref().and_then(|start| start.strip_prefix("SRID=")) else {
            return Ok(());
        };
        let fits = |code: u32| {
            let look_up = || code == 0 || code.to_string().parse().is_ok_and(|stated| self.may_be(&stated));
            *self.srids.lock().unwrap_or_else(PoisonError::into_inner).entry(code).or_insert_with(look_up)
        };
        code.parse().is_ok_and(fits).then_some(()).ok_or_else(|| {
            let code = quoted(code);
            format!("the point has the SRID {code} and is read in another system; name its own with --from or --crs")
        })
    }

    /// Refuses the cell of a datum column that names another datum. A cell that names none, such as a date, passes.
    pub fn check_datum(&self, cell: &str) -> Result<(), String> {
        // Without --from, any datum near WGS84 passes for the grid's own.
        if self.system.is_contradicted_by(cell, !matches!(self.role, Role::Named)) {
            return Err(format!(
                "the row is on the datum {} and is read on another; project such rows apart, with their own system as --from",
                quoted(cell)
            ));
        }
        Ok(())
    }
}
