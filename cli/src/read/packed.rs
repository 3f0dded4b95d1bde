//! What a bare number stands for in an angle.

use clap::ValueEnum;
use tm::{DoubleDouble, Real};

use tm_jobs::angle::Angle;
use tm_jobs::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Angles {
    /// Degrees, however large or padded with zeros
    Degrees,
    /// Radians
    Radians,
    /// Grads, of which a right angle has 100
    Grads,
    /// Degrees and minutes packed as ddmm.mmmm
    Nmea,
    /// Degrees, minutes and seconds packed as ddmmss.ss
    Ddmmss,
    /// The surveyors' form, in which 30.412536 is 30°41'25.36"
    #[value(name = "dd.mmss")]
    Surveyors,
    /// Degrees times ten million, which a header may announce
    #[value(skip)]
    TenMillionths,
}

pub const ADVICE: &str =
    "add --angles nmea for NMEA's ddmm.mmmm, --angles ddmmss, or --angles degrees to wrap it";

/// Whether a number has more whole digits than degrees need, with a zero first, or is beyond two turns.
#[inline]
pub fn looks_packed(written: &[u8], degrees: f64) -> bool {
    let digits = &written[written.iter().position(u8::is_ascii_digit).unwrap_or(0)..];
    let is_whole_part = !written[..written.len() - digits.len()].contains(&b'.');
    degrees.abs() > 720.0
        || (is_whole_part
            && digits.len() >= 4
            && digits[0] == b'0'
            && digits[..4].iter().all(u8::is_ascii_digit))
}

impl Angles {
    /// As `--angles` has it.
    pub fn name(self) -> String {
        self.to_possible_value().map_or("ten-millionths".to_owned(), |value| value.get_name().to_owned())
    }

    /// A bare number in this form, as degrees.
    pub fn unpacked(self, angle: Angle, written: &str) -> Result<Angle, String> {
        let hundreds = |value: DoubleDouble| {
            let above = (value.to_f64() / 100.0).floor();
            let rest = value - above * 100.0;
            match rest.to_f64() <= 60.0 && above <= 36_000.0 {
                true => Ok((DoubleDouble::from(above), rest)),
                false => Err(format!(
                    "{} is not a packed angle: minutes and seconds are below 60",
                    quoted(written)
                )),
            }
        };
        let size = match self {
            _ if !angle.is_bare => angle.size,
            Self::Degrees => angle.size,
            Self::Radians => {
                angle.size * (DoubleDouble::from(57.295_779_513_082_32) - 1.987_849_567_057_628_3e-15)
            }
            Self::Grads => angle.size * 9.0 / 10.0,
            Self::TenMillionths => angle.size / 1e7,
            Self::Nmea => hundreds(angle.size).map(|(degrees, minutes)| degrees + minutes / 60.0)?,
            Self::Ddmmss | Self::Surveyors => {
                let (rest, seconds) =
                    hundreds(if self == Self::Surveyors { angle.size * 1e4 } else { angle.size })?;
                hundreds(rest).map(|(degrees, minutes)| degrees + (minutes * 60.0 + seconds) / 3600.0)?
            }
        };
        if matches!(self, Self::Nmea | Self::Ddmmss | Self::Surveyors) && size.to_f64() > 360.0 {
            return Err(format!("{} is not in this packed form: its degrees pass 360", quoted(written)));
        }
        Ok(Angle { size, ..angle })
    }
}
