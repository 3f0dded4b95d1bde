use crate::Error;

/// Decimal text such as `-1.25e3`, taken apart: its value is ±`digits` · 10^`exponent`.
pub(super) struct Decimal<'a> {
    pub(super) negative: bool,
    whole: &'a str,
    fraction: &'a str,
    pub(super) exponent: i32,
}

impl<'a> Decimal<'a> {
    pub(super) fn parse(text: &'a str) -> Result<Self, Error> {
        /// Of the text's length, and of its exponent.
        const LIMIT: i32 = 4000;
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let readable = text.len() <= LIMIT as usize
            && whole.len() + fraction.len() > 0
            && whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
        match exponent.parse::<i32>() {
            Ok(exponent) if readable && (-LIMIT..=LIMIT).contains(&exponent) => Ok(Self {
                negative: mantissa.starts_with('-'),
                whole,
                fraction,
                exponent: exponent - fraction.len() as i32,
            }),
            _ => Err(Error::Unreadable("a decimal number, with a length and an exponent of 4000 at most")),
        }
    }

    /// Without leading zeros.
    pub(super) fn digits(&self) -> impl Iterator<Item = u8> {
        self.whole
            .bytes()
            .chain(self.fraction.bytes())
            .map(|byte| byte - b'0')
            .skip_while(|&digit| digit == 0)
    }
}
