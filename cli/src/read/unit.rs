//! Units of length that a header or a suffix names.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LengthUnit {
    Metres(f64),
    /// A foot, a yard, a link or a chain, of about this many metres. Each has several definitions.
    About(f64),
}

impl LengthUnit {
    pub fn of(word: &str) -> Option<Self> {
        Some(match word {
            "m" | "metre" | "metres" | "meter" | "meters" | "metros" | "metri" | "mètres" | "м" | "米" => {
                Self::Metres(1.0)
            }
            "km" | "kilometres" | "kilometers" | "км" => Self::Metres(1e3),
            "cm" => Self::Metres(1e-2),
            "mm" => Self::Metres(1e-3),
            "usft" | "ftus" | "sft" | "usfeet" | "usfoot" => Self::Metres(1200.0 / 3937.0),
            "ift" | "intft" => Self::Metres(0.3048),
            "ft" | "feet" | "foot" => Self::About(0.3048),
            "yd" | "yard" | "yards" => Self::About(0.9144),
            "link" | "links" => Self::About(0.201_168),
            "chain" | "chains" => Self::About(20.1168),
            "mi" | "mile" | "miles" => Self::About(1609.344),
            _ => return None,
        })
    }

    /// Grid units in one of these, for a grid whose unit is `grid_metres` long.
    pub fn in_grid_units(self, grid_metres: f64) -> Result<f64, String> {
        match self {
            Self::Metres(metres) => Ok(metres / grid_metres),
            Self::About(metres) if (metres / grid_metres - 1.0).abs() < 2e-5 => Ok(1.0),
            Self::About(_) => {
                Err("the grid is not in this unit, whose definitions differ by metres on a grid; \
                                   write usft or ift for feet, or convert the column"
                    .to_owned())
            }
        }
    }
}
