//! Why a definition or a datum shift was refused, as values.

mod remedies;
mod values;
mod words;

use std::fmt;

pub(crate) use remedies::on_own_datum;
use tm_model::{Ellipsoid, Refusal, Region, Remedy};
pub use values::{AngleFault, Candidate, Cause, Feature, Systems};
pub(crate) use words::{printable, quoted};

/// Why a definition or a datum shift was refused. It displays as a sentence that names the cause.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Error {
    // Any definition.
    Value(tm_model::Error),
    /// The same error, said of a part of the definition.
    Within {
        part: String,
        error: Box<Error>,
    },
    /// The same error, for a caller that has other settings.
    WithRemedies {
        error: Box<Error>,
        remedies: Vec<Remedy>,
    },
    TooLong {
        limit: usize,
    },
    NoDefinition(String),
    ZeroBytes,
    Io(Cause),
    NeedsFeature(Feature),
    OtherProjection {
        code: Option<u32>,
        system: String,
        method: String,
    },
    Angle {
        fault: AngleFault,
        negative: char,
    },
    SignAndLetter,
    UnknownEllipsoid,
    UnknownUnit(String),

    // EPSG codes.
    OtherAuthority(String),
    MalformedCode,
    NotHeights(u32),
    OnlyHeights,
    UnknownCode,

    // PROJ strings.
    OpenQuote,
    ConflictingValues,
    Contradiction,
    ValueOfAFlag,
    UnusedParameter,
    NotTransverseMercator,
    NotOfTypeCrs,
    UnknownAlgorithm,
    UnknownAxes,
    NotPositive,
    UnknownInit,
    ContradictsInit,
    NoMethod,
    Mercator,
    ContradictsZone,
    NoZone,
    AmbiguousZone(String),
    ZoneNumber,
    UnknownProjUnit,
    TwoEllipsoids {
        implied: Box<Ellipsoid>,
        given: Box<Ellipsoid>,
    },
    UnknownDatum,
    ShapeWithoutSize {
        key: String,
    },
    InverseFlatteningOfZero,
    Eccentricity,
    ShiftLength,

    // WKT and PROJJSON.
    RepeatedParameter,
    NotZeroInWebMercator,
    UnknownParameter,
    UnitFactor(String),
    AxisDirections {
        directions: Vec<String>,
    },
    Planetocentric,
    TwoUnits,
    NoUnit,
    UnusualFrame,
    WktGoesOn(String),
    WktEmpty,
    WktWithoutSystem(String),
    WktValues {
        keyword: String,
        needed: usize,
        found: usize,
    },
    WktUnit {
        expected: String,
        found: String,
    },
    WktChildren {
        keyword: String,
        child: String,
        found: usize,
    },
    WktStopsShort {
        expected: &'static str,
    },
    WktSyntax {
        expected: &'static str,
        found: String,
    },
    TooDeep {
        format: &'static str,
        limit: usize,
    },
    Json(Cause),
    NotProjJson,
    MissingKey(String),
    JsonUnit {
        expected: &'static str,
        found: String,
    },

    // Positions, and the regions of fits.
    ShiftWithoutSource(String),
    DatumNotStated {
        system: String,
        datum: Option<String>,
        is_far: bool,
    },
    NotInDegrees {
        system: String,
    },
    OwnMeridian {
        system: String,
        meridian: f64,
    },
    UnlikeHeights {
        source: String,
        target: String,
    },
    SwappedBounds {
        bounds: Region,
        area: String,
    },
    NoAreaOfUse {
        system: String,
    },
    /// The runtime refused a parameter.
    Runtime(Cause),

    // Datum shifts. A system or an operation stands as its label.
    NeedsGridFile {
        operation: String,
        file: String,
    },
    NoShiftKnown(Systems),
    RotationSigns {
        whose: String,
        meant: String,
    },
    OneDatum {
        systems: Systems,
        shift: String,
    },
    NotAShift(String),
    ShiftTooLarge {
        metres: f64,
        ppm: f64,
    },
    ShiftOffTheEarth,
    NumbersLeadEitherWay(Systems),
    FileOfOtherDatums {
        file: String,
        leads: String,
        systems: Systems,
    },
    FileLeadsEitherWay {
        file: String,
        leads: String,
        systems: Systems,
    },
    UnknownOperation(u32),
    OperationOfOtherDatums {
        operation: String,
        systems: Systems,
    },
    OperationLeadsEitherWay {
        operation: String,
        systems: Systems,
    },
    FileOfOtherOperation {
        file: String,
        operation: &'static str,
        code: u32,
        systems: Systems,
    },
    UnusableShift {
        system: String,
        shift: String,
    },
    /// `nearest` is the best shift, as a user would name it.
    Uncovered {
        nearest: Option<String>,
    },
    Disputed {
        metres: f64,
        shifts: Box<[Candidate; 2]>,
    },
    FitThroughAFile,
    FitThroughSeveral,
    NoShiftForAll {
        bounds: Region,
        choices: Vec<Candidate>,
        best: Option<String>,
    },

    // Grid files.
    GridFileTooLong {
        limit: u64,
    },
    NoGridFile,
    WildShift {
        grid: String,
        limit: f64,
    },
    CutShort,
    InconsistentGrid(String),
    Ntv2Header {
        limit: usize,
    },
    SurplusGrids,
    DamagedTiff(Cause),
    MissingSample {
        sample: &'static str,
    },
    SampleUnit {
        sample: &'static str,
        unit: String,
    },
    SampleDirection {
        sample: &'static str,
        direction: String,
    },
    UnplacedNodes,
    ProjectedNodes,
    NodesOffTheEarth,
    TooFewSamples,
    Interpolation(String),
    UnpackedTooLong {
        limit: u64,
    },
    TooManyGrids {
        limit: usize,
    },
    GridType(String),
}

// No number in it is NaN.
impl Eq for Error {}

impl Error {
    /// For a caller that lacks a setting: each remedy that names it becomes `instead`, or is dropped.
    #[must_use]
    pub fn without_setting(self, name: &str, instead: Option<&'static str>) -> Self {
        let mended =
            |remedy: Remedy| if remedy.names(name) { instead.map(Remedy::Advice) } else { Some(remedy) };
        let remedies = self.remedies().into_iter().filter_map(mended).collect();
        Self::WithRemedies { error: Box::new(self), remedies }
    }

    pub(crate) fn about(self, part: &str) -> Self {
        Self::Within { part: part.to_owned(), error: Box::new(self) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.worded(&tm_model::Library).fmt(f)
    }
}

impl std::error::Error for Error {}

impl Refusal for Error {
    fn fact(&self) -> String {
        words::Fact(self).to_string()
    }

    fn remedies(&self) -> Vec<Remedy> {
        remedies::of(self)
    }
}

impl From<tm_model::Error> for Error {
    fn from(error: tm_model::Error) -> Self {
        Self::Value(error)
    }
}
