//! Holds the SRID of a WKT point against the system that the input is read in.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use tm_crs::System;

pub struct Srids {
    fits: Box<dyn Fn(&System) -> bool + Send + Sync>,
    verdicts: Mutex<HashMap<u32, bool>>,
}

impl Srids {
    pub fn new(fits: impl Fn(&System) -> bool + Send + Sync + 'static) -> Self {
        Self { fits: Box::new(fits), verdicts: Mutex::default() }
    }

    /// Refuses text such as `SRID=25832;POINT(…)` that names another system. PostGIS writes 0 for none.
    pub fn check(&self, text: &str) -> Result<(), String> {
        let stated = text.split_once(';').map(|(start, _)| start.replace(' ', "").to_ascii_uppercase());
        let Some(code) = stated.as_deref().and_then(|start| start.strip_prefix("SRID=")) else {
            return Ok(());
        };
        let fits = |code: u32| {
            let look_up = || code == 0 || code.to_string().parse().is_ok_and(|stated| (self.fits)(&stated));
            *self.verdicts.lock().unwrap_or_else(PoisonError::into_inner).entry(code).or_insert_with(look_up)
        };
        code.parse().is_ok_and(fits).then_some(()).ok_or_else(|| {
            let code = tm_jobs::text::quoted(code);
            format!("the point has the SRID {code} and is read in another system; name its own with --from or --crs")
        })
    }
}
