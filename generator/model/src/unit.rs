//! The one table of units of length.

use crate::{Rational, number};

/// Where a name is understood.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Scope {
    /// In a PROJ string.
    Proj,
    /// In a tolerance or a distance.
    Lengths,
    Both,
}

/// A unit of length.
#[derive(Clone, Copy, Debug)]
pub struct Unit {
    /// Its short name, which is PROJ's where PROJ has one.
    pub name: &'static str,
    metres: &'static str,
    scope: Scope,
}

const fn unit(name: &'static str, metres: &'static str, scope: Scope) -> Unit {
    Unit { name, metres, scope }
}

/// The micrometre is written with the micro sign, with the Greek letter, and with a `u`.
const UNITS: [Unit; 27] = [
    unit("m", "1", Scope::Both),
    unit("km", "1000", Scope::Both),
    unit("dm", "0.1", Scope::Proj),
    unit("cm", "0.01", Scope::Both),
    unit("mm", "0.001", Scope::Both),
    unit("kmi", "1852", Scope::Proj),
    unit("in", "0.0254", Scope::Proj),
    unit("ft", "0.3048", Scope::Both),
    unit("yd", "0.9144", Scope::Proj),
    unit("mi", "1609.344", Scope::Both),
    unit("fath", "1.8288", Scope::Proj),
    unit("ch", "20.1168", Scope::Proj),
    unit("link", "0.201168", Scope::Proj),
    unit("us-in", "100/3937", Scope::Proj),
    unit("us-ft", "1200/3937", Scope::Both),
    unit("us-yd", "3600/3937", Scope::Proj),
    unit("us-ch", "79200/3937", Scope::Proj),
    unit("us-mi", "6336000/3937", Scope::Proj),
    unit("ind-ft", "0.30479841", Scope::Proj),
    unit("ind-yd", "0.91439523", Scope::Proj),
    unit("ind-ch", "20.11669506", Scope::Proj),
    unit("µm", "1e-6", Scope::Lengths),
    unit("μm", "1e-6", Scope::Lengths),
    unit("um", "1e-6", Scope::Lengths),
    unit("nm", "1e-9", Scope::Lengths),
    unit("pm", "1e-12", Scope::Lengths),
    unit("nmi", "1852", Scope::Lengths),
];

impl Unit {
    /// Those that a PROJ string may name.
    pub fn of_proj() -> impl Iterator<Item = Self> {
        UNITS.into_iter().filter(|unit| unit.scope != Scope::Lengths)
    }

    /// Those that a tolerance or a distance may be written in.
    pub(crate) fn of_lengths() -> impl Iterator<Item = Self> {
        UNITS.into_iter().filter(|unit| unit.scope != Scope::Proj)
    }

    /// Its exact length.
    pub fn metres(self) -> Rational {
        number::parse(self.metres).expect("the table holds numbers")
    }
}
