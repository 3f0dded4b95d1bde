//! Units of length that a header or a suffix names.

use tm_model::number;
use tm_model::unit::Unit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LengthUnit {
    Metres(f64),
    /// A foot, a yard, a link or a chain, of about this many metres. Each has several definitions.
    About(f64),
}

impl LengthUnit {
    pub fn of(word: &str) -> Option<Self> {
        let metres = |name: &str| {
            Unit::of_proj().find(|unit| unit.name == name).map(|unit| number::to_f64(&unit.metres()))
        };
        let exactly = |name: &str| metres(name).map(Self::Metres);
        let about = |name: &str| metres(name).map(Self::About);
        match word {
            "m" | "metre" | "metres" | "meter" | "meters" | "metros" | "metri" | "mètres" | "м" | "米" => {
                exactly("m")
            }
            "km" | "kilometres" | "kilometers" | "км" => exactly("km"),
            "cm" | "mm" => exactly(word),
            "usft" | "ftus" | "sft" | "usfeet" | "usfoot" => exactly("us-ft"),
            "ift" | "intft" => exactly("ft"),
            "ft" | "feet" | "foot" => about("ft"),
            "yd" | "yard" | "yards" => about("yd"),
            "link" | "links" => about("link"),
            "chain" | "chains" => about("ch"),
            "mi" | "mile" | "miles" => about("mi"),
            _ => None,
        }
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
