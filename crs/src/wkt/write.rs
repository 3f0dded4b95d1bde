//! A grid as WKT 1, with longitudes from Greenwich.

use tm_model::{Rational, number};

use crate::datum::{ETRS89, StatedShift, WGS84};
use crate::known::exact;
use crate::registry::datums;
use crate::system::Crs;

fn text(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn authority(code: Option<u32>) -> String {
    code.map(|code| format!(",AUTHORITY[\"EPSG\",\"{code}\"]")).unwrap_or_default()
}

impl Crs {
    /// As WKT 1. Longitudes are from Greenwich, so a system with another prime meridian loses its name and its code.
    pub fn to_wkt(&self) -> String {
        let (grid, decimal) = (&self.grid, number::to_f64);
        let is_own = self.prime_meridian == Rational::default();
        let record = self.datum.code.and_then(datums::by_code);
        let datum = record.map(|record| record.name).or(self.datum.name.as_deref()).unwrap_or("unknown");
        let flattening = grid.ellipsoid.flattening();
        let inverse = if *flattening == Rational::default() { 0.0 } else { decimal(&flattening.recip()) };
        let stated = match &self.datum.stated {
            Some(StatedShift::Helmert { values, target: WGS84 | ETRS89 }) if values.len() <= 7 => {
                let seven = values.iter().map(decimal).chain([0.0; 4]).take(7).map(|value| value.to_string());
                format!(",TOWGS84[{}]", Vec::from_iter(seven).join(","))
            }
            Some(StatedShift::Unchanged) => ",EXTENSION[\"PROJ4_GRIDS\",\"@null\"]".to_owned(),
            _ => String::new(),
        };
        let base = format!(
            "GEOGCS[{0},DATUM[{0},SPHEROID[{1},{2},{inverse}]{3}{4}],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]",
            text(datum),
            text(grid.ellipsoid.name().unwrap_or("unknown")),
            decimal(grid.ellipsoid.radius()),
            stated,
            authority(self.datum.code),
        );
        let parameters = [
            ("latitude_of_origin", &grid.origin_latitude),
            ("central_meridian", &grid.central_meridian),
            ("scale_factor", &grid.scale),
            ("false_easting", &grid.false_easting),
            ("false_northing", &grid.false_northing),
        ]
        .map(|(name, value)| format!(",PARAMETER[\"{name}\",{}]", decimal(value)));
        let axes = self.axes.each_ref().map(|axis| {
            let direction = format!("{:?}", axis.direction);
            format!(",AXIS[\"{direction}ing\",{}]", direction.to_uppercase())
        });
        format!(
            "PROJCS[{},{base},PROJECTION[\"Transverse_Mercator{}\"]{},UNIT[\"{}\",{}]{}{}]",
            text(if is_own { self.name().unwrap_or("unknown") } else { "unknown" }),
            if grid.south_orientated { "_South_Orientated" } else { "" },
            parameters.concat(),
            if grid.unit == exact("1") { "metre" } else { "unknown" },
            decimal(&grid.unit),
            axes.concat(),
            authority(if is_own { self.code } else { None }),
        )
    }
}
