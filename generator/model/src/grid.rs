use crate::{Ellipsoid, Error, Rational, number};

/// The exact parameters of a transverse Mercator grid. Start from [`Grid::new`] and set what you need.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid {
    /// The body.
    pub ellipsoid: Ellipsoid,
    /// In degrees.
    pub origin_latitude: Rational,
    /// In degrees east of Greenwich.
    pub central_meridian: Rational,
    /// k₀, on the central meridian.
    pub scale: Rational,
    /// The easting of the origin, in the grid's unit.
    pub false_easting: Rational,
    /// The northing of the origin, in the grid's unit.
    pub false_northing: Rational,
    /// The grid's unit, in metres.
    pub unit: Rational,
    /// Whether the axes point west and south. The false origin is added after the change of sign.
    pub south_orientated: bool,
}

impl Grid {
    /// A grid in metres with its origin at latitude and longitude 0, a scale of 1 and no false origin.
    pub fn new(ellipsoid: Ellipsoid) -> Self {
        let (zero, one) = (Rational::default, || Rational::from_integer(1.into()));
        Self {
            ellipsoid,
            origin_latitude: zero(),
            central_meridian: zero(),
            scale: one(),
            false_easting: zero(),
            false_northing: zero(),
            unit: one(),
            south_orientated: false,
        }
    }

    /// Tests that every parameter is in the range that projections take.
    ///
    /// # Errors
    /// For the first that is not.
    pub fn check(&self) -> Result<(), Error> {
        let ranges = [
            ("equatorial radius", self.ellipsoid.radius(), 1e-50, 1e50),
            ("latitude of origin", &self.origin_latitude, -90.0, 90.0),
            ("central meridian", &self.central_meridian, -1e9, 1e9),
            ("scale", &self.scale, 1e-50, 1e50),
            ("unit", &self.unit, 1e-50, 1e50),
            ("false easting", &self.false_easting, -1e50, 1e50),
            ("false northing", &self.false_northing, -1e50, 1e50),
        ];
        ranges.into_iter().try_for_each(|(name, value, low, high)| match number::to_f64(value) {
            value if (low..=high).contains(&value) => Ok(()),
            value => Err(Error::Parameter { name, value, low, high }),
        })
    }

    /// Grid units in a metre of the projection's plane; negative where the axes are turned.
    pub fn per_metre(&self) -> f64 {
        number::to_f64(&self.unit.recip()) * if self.south_orientated { -1.0 } else { 1.0 }
    }
}

/// A grid, with what the header of a generated file says about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// The parameters.
    pub grid: Grid,
    /// What `tmerc --crs` would take to give them.
    pub definition: String,
    /// The other flags that `tmerc` needs for that definition, each after a space.
    pub flags: String,
    /// Sentences for the file's user, such as one on the datum.
    pub notes: Vec<String>,
}

impl Source {
    /// The definition and its flags, as words of a shell's command line.
    pub fn argument(&self) -> String {
        shell_word(&self.definition) + &self.flags
    }

    /// The notes as lines of a comment.
    pub fn note_lines(&self) -> Vec<String> {
        const WIDTH: usize = 96;
        let mut lines: Vec<String> = Vec::new();
        for note in &self.notes {
            lines.push("Note:".to_owned());
            for word in comment_text(note).split_whitespace() {
                match lines.last_mut().filter(|line| line.len() + word.len() < WIDTH) {
                    Some(line) => *line += &format!(" {word}"),
                    None => lines.push(format!("      {word}")),
                }
            }
        }
        lines
    }
}

/// Text that no language takes for anything but part of a line's comment, and no shell expands.
pub fn comment_text(text: &str) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || " +-=.,:;/()_".contains(c);
    text.chars().map(|c| if is_safe(c) { c } else { '_' }).collect::<String>()
}

/// A definition as a word of a shell's command line.
pub fn shell_word(definition: &str) -> String {
    let word = comment_text(definition);
    if word.contains([' ', ';', '(', ')']) { format!("\"{word}\"") } else { word }
}
