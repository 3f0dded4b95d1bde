use std::fmt;

use crate::Error;

/// A user's name for something in emitted code: a letter, then letters, digits or underscores.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Identifier([u8; Identifier::MAX_LENGTH]);

impl Identifier {
    /// Leaves room for a prefix and a function's name within Fortran's 63 characters.
    pub(crate) const MAX_LENGTH: usize = 32;

    /// `role` says in an error what the name is for.
    pub fn new(role: &'static str, text: &str) -> Result<Self, Error> {
        let valid = text.starts_with(|c: char| c.is_ascii_alphabetic())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            && text.len() <= Self::MAX_LENGTH;
        if !valid {
            return Err(Error::Identifier { role, text: text.to_owned(), max_length: Self::MAX_LENGTH });
        }
        let mut bytes = [0; Self::MAX_LENGTH];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Ok(Self(bytes))
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(String::from_utf8_lossy(&self.0).trim_end_matches('\0'))
    }
}

impl fmt::Debug for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}
