//! The sentence for each error.

use std::fmt::{self, Display};

use tm_model::Refusal;
use tm_model::unit::Unit;

use super::{Candidate, Error};

const FROM_GREENWICH: &str =
    "name the system that has the same datum in degrees from Greenwich, and give the positions so";

/// An error without its remedies.
pub(super) struct Fact<'a>(pub(super) &'a Error);

impl Display for Fact<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            // Any definition.
            Error::Value(error) => error.fmt(f),
            Error::Within { part, error } => write!(f, "{}: {}", quoted(part), error.fact()),
            Error::WithRemedies { error, .. } => Fact(error).fmt(f),
            Error::TooLong { limit } => write!(f, "the definition is longer than the limit of {limit} bytes"),
            Error::NoDefinition(text) => write!(
                f,
                "{} is not a CRS; use EPSG:n, WKT, PROJJSON, a file that holds one of these, or a PROJ string such \
                 as \"+proj=utm +zone=33\"",
                quoted(text)
            ),
            Error::ZeroBytes => f.write_str("it holds zero bytes, as UTF-16 without a byte-order mark does; save it as UTF-8"),
            Error::Io(error) => write!(f, "cannot read it: {error}"),
            Error::NeedsFeature(feature) => f.write_str(feature.words()),
            Error::OtherProjection { code, system, method } => write!(
                f,
                "{}{} has {}, not one transverse Mercator grid",
                code.map(|code| format!("EPSG:{code}: ")).unwrap_or_default(), printable(system), printable(method)
            ),
            Error::Angle { fault, negative } => write!(f, "expected an angle such as -9.5 or 9d30'{negative}{}", fault.explanation()),
            Error::SignAndLetter => f.write_str("a minus sign beside a hemisphere's letter has two readings; give one or the other"),
            Error::UnknownEllipsoid => f.write_str("unknown ellipsoid; use one of PROJ's names, or +a with +rf"),
            Error::UnknownUnit(text) => write!(f, "the unit {} is none of {}", quoted(text), unit_names()),

            // EPSG codes.
            Error::OtherAuthority(text) => write!(f, "{} is not an EPSG code; give the system as WKT or a PROJ string", quoted(text)),
            Error::MalformedCode => f.write_str("expected a code such as EPSG:25832, or EPSG:25832+7837 with heights"),
            Error::NotHeights(code) => write!(f, "the second code, {code}, is not that of a system of heights"),
            Error::OnlyHeights => f.write_str("this is a system of heights, with no projection"),
            Error::UnknownCode => f.write_str("our copy of the EPSG registry has no such code; give the WKT or the PROJ string"),

            // PROJ strings.
            Error::OpenQuote => f.write_str("this quote is never closed"),
            Error::ConflictingValues => f.write_str("this parameter is given twice, with different values"),
            Error::Contradiction => f.write_str("this contradicts the rest of the definition"),
            Error::ValueOfAFlag => f.write_str("it takes no value"),
            Error::UnusedParameter => f.write_str("this parameter is unknown, or would be ignored beside the others"),
            Error::NotTransverseMercator => f.write_str("only tmerc, etmerc and utm are transverse Mercator projections"),
            Error::NotOfTypeCrs => f.write_str("the type must be crs"),
            Error::UnknownAlgorithm => f.write_str("unknown algorithm"),
            Error::UnknownAxes => f.write_str("the axes must be enu or wsu"),
            Error::NotPositive => f.write_str("expected a positive number"),
            Error::UnknownInit => f.write_str("only EPSG codes are known"),
            Error::ContradictsInit => f.write_str("+proj contradicts the system of +init"),
            Error::NoMethod => f.write_str("the definition has no +proj"),
            Error::Mercator => f.write_str(
                "`+proj=merc`: Mercator's projection is not transverse Mercator; of its kind, only Web Mercator \
                 (EPSG:3857) is read",
            ),
            Error::ContradictsZone => f.write_str("+north contradicts the hemisphere of the zone"),
            Error::NoZone => f.write_str("+proj=utm needs +zone"),
            Error::AmbiguousZone(text) => write!(
                f,
                "S is ambiguous: a hemisphere or a band; write +zone={0}, with +south for {0}south and without for \
                 {0}north",
                printable(text)
            ),
            Error::ZoneNumber => f.write_str("the zone is a number from 1 to 60; add +south for the southern hemisphere"),
            Error::UnknownProjUnit => write!(f, "the unit must be one of {}; give any other with +to_meter", unit_names()),
            Error::TwoEllipsoids { implied, given } => write!(f, "+datum has the ellipsoid {implied}, and the definition gives {given} as well"),
            Error::UnknownDatum => f.write_str("unknown datum"),
            Error::ShapeWithoutSize { key } => write!(f, "+{key} needs +a or +ellps beside it"),
            Error::InverseFlatteningOfZero => f.write_str("it must not be 0; a sphere is +R"),
            Error::Eccentricity => f.write_str("an eccentricity is from 0 to below 1"),
            Error::ShiftLength => f.write_str("it takes 3 or 7 numbers"),

            // WKT and PROJJSON.
            Error::RepeatedParameter => f.write_str("this parameter is given twice"),
            Error::NotZeroInWebMercator => f.write_str("in Web Mercator it must be 0"),
            Error::UnknownParameter => f.write_str("this parameter is unknown, and would be ignored"),
            Error::UnitFactor(text) => write!(f, "the unit {} is not a positive factor", quoted(text)),
            Error::AxisDirections { directions } => write!(
                f,
                "the axes point {}; they must point east and north, or west and south",
                printable(&directions.join(" and "))
            ),
            Error::Planetocentric => f.write_str("its latitudes are planetocentric, and only geographic ones are read"),
            Error::TwoUnits => f.write_str("the two axes have different units"),
            Error::NoUnit => f.write_str("the definition gives no unit of length"),
            Error::UnusualFrame => f.write_str(
                "a geographic system or Web Mercator is read only with its usual axes, and with no origin, scale \
                 or other unit",
            ),
            Error::WktGoesOn(text) => write!(f, "the WKT goes on with {} after its system", quoted(text)),
            Error::WktEmpty => f.write_str("the WKT is empty"),
            Error::WktWithoutSystem(text) => write!(f, "{} holds no system", quoted(text)),
            Error::WktValues { keyword, needed, found } => write!(f, "{} needs {needed} values, and has {found}", quoted(keyword)),
            Error::WktUnit { expected, found } => write!(f, "expected {expected}, and found {}", quoted(found)),
            Error::WktChildren { keyword, child, found } => write!(f, "{} needs one {child}, and has {found}", quoted(keyword)),
            Error::WktStopsShort { expected } => write!(f, "the WKT stops short: expected {expected}"),
            Error::WktSyntax { expected, found } => write!(f, "the WKT has {} where {expected} should be", quoted(found)),
            Error::TooDeep { format, limit } => write!(f, "the {format} is nested deeper than the limit of {limit}"),
            Error::Json(error) => write!(f, "the PROJJSON is not valid JSON: {error}"),
            Error::NotProjJson => f.write_str("this JSON is not PROJJSON of a coordinate system"),
            Error::MissingKey(text) => write!(f, "the PROJJSON has no `{text}` where one is needed"),
            Error::JsonUnit { expected, found } => write!(f, "expected a unit like {expected}, and found {}", quoted(found)),

            // Positions, and the regions of fits.
            Error::ShiftWithoutSource(text) => write!(f, "the datum shift {} needs a system to start from", quoted(text)),
            Error::DatumNotStated { system, datum, is_far } => write!(
                f,
                "{system} has a datum{} {}, so positions must say what they are",
                datum.as_ref().map(|name| format!(" ({name})")).unwrap_or_default(), if *is_far { "far from WGS84" } else { "that is not known to be within 3 m of WGS84" }
            ),
            Error::NotInDegrees { system } => write!(f, "{system} cannot be used here, because its angles are not in degrees; {FROM_GREENWICH}"),
            Error::OwnMeridian { system, meridian } => write!(
                f,
                "{system} cannot be used here, because it counts longitudes from its own prime meridian, at \
                 {meridian}° from Greenwich; {FROM_GREENWICH}"
            ),
            Error::UnlikeHeights { source, target } => write!(
                f,
                "heights are measured from {source} in one system and from {target} in the other, and only their \
                 unit can be converted; leave the heights out, or name only the horizontal systems to keep them as \
                 they are"
            ),
            Error::SwappedBounds { bounds, area } => write!(f, "the bounds {bounds} are far outside {area}; with latitudes and longitudes swapped they would be \
                 inside"),
            Error::NoAreaOfUse { system } => write!(f, "{system} has no area of use"),
            Error::Runtime(error) => error.fmt(f),

            // Datum shifts. A system or an operation stands as its label.
            Error::NeedsGridFile { operation, file } => write!(f, "the datum shift {operation} needs the grid file {file}"),
            Error::NoShiftKnown(systems) => write!(f, "no datum shift is known between {systems}"),
            Error::RotationSigns { whose, meant } => write!(
                f,
                "the seven numbers of {whose} are those of {meant}, but for the signs of the rotations; they seem \
                 to be in the coordinate frame convention, where that of the position vector is needed"
            ),
            Error::OneDatum { systems, shift } => write!(f, "{systems} are on one datum, so the shift {} has no place", quoted(shift)),
            Error::ShiftTooLarge { metres, ppm } => write!(
                f,
                "a datum shift may move a point by {} km, and scale by {ppm} ppm; its numbers are metres, seconds \
                 of arc and ppm",
                metres / 1e3
            ),
            Error::ShiftOffTheEarth => f.write_str("a datum shift is for the ellipsoids of the Earth"),
            Error::NotAShift(text) => write!(
                f,
                "{} is not a shift; give EPSG:code, 3 or 7 numbers with commas between them, a .gsb or .tif file, \
                 or none",
                quoted(text)
            ),
            Error::NumbersLeadEitherWay(systems) => write!(
                f,
                "the numbers of a shift lead from a local datum to WGS84, and that does not tell which way they go \
                 between {systems}; put +towgs84 in each definition, or give an EPSG code"
            ),
            Error::FileOfOtherDatums { file, leads, systems } => write!(f, "{} {leads}, and those are not the datums of {systems}", quoted(file)),
            Error::FileLeadsEitherWay { file, leads, systems } => write!(f, "{} {leads}, and its header does not tell which of {systems} is which", quoted(file)),
            Error::UnknownOperation(code) => write!(f, "EPSG:{code} is no Helmert, Molodensky-Badekas or grid operation in our copy of the registry"),
            Error::OperationOfOtherDatums { operation, systems } => write!(f, "{operation} does not lead between the datums of {systems}"),
            Error::OperationLeadsEitherWay { operation, systems } => write!(f, "{operation} could lead either way between {systems}; give systems that name their datums"),
            Error::FileOfOtherOperation { file, operation, code, systems } => write!(f, "the file {file} is that of {operation} (EPSG:{code}), and not for the datums of {systems}"),
            Error::UnusableShift { system, shift } => write!(f, "{system} states a datum shift {shift}, which cannot be applied from the definition"),
            Error::Uncovered { .. } => f.write_str("the point is outside the area of use of every datum shift between the two systems"),
            Error::Disputed { metres, shifts } => write!(f, "the datum shifts that cover this place land {metres:.0} m apart: {}, and {}", shifts[0], shifts[1]),
            Error::FitThroughAFile => f.write_str(
                "a fit cannot go through a grid file: its shift has a kink at the edge of every cell, which no \
                 short polynomial follows; give an EPSG code or numbers",
            ),
            Error::FitThroughSeveral => f.write_str("a fit needs one datum shift for all of its region"),
            Error::NoShiftForAll { bounds, choices, .. } => write!(
                f,
                "no one datum shift covers all of the bounds {bounds}, and a fit needs one; the choices are {}",
                Vec::from_iter(choices.iter().map(Candidate::to_string)).join(", ")
            ),

            // Grid files.
            Error::GridFileTooLong { limit } => write!(f, "a grid file must be a plain file within the limit of {limit} bytes"),
            Error::NoGridFile => f.write_str("it is neither a GeoTIFF grid nor a binary NTv2 file, which begins with NUM_OREC"),
            Error::WildShift { grid, limit } => write!(f, "the grid `{grid}` has a shift that is no number, or is above {limit}°"),
            Error::CutShort => f.write_str("the file is cut short"),
            Error::InconsistentGrid(text) => write!(f, "the header of the grid `{text}` is not consistent: its edges, its steps and its count of nodes \
                 disagree"),
            Error::Ntv2Header { limit } => write!(f, "its header is not that of a binary NTv2 file with 1 to {limit} grids"),
            Error::SurplusGrids => f.write_str("it has more grids than its header says"),
            Error::DamagedTiff(error) => write!(f, "it is not a sound GeoTIFF grid: {}", printable(&error.to_string())),
            Error::MissingSample { sample } => write!(f, "it has no {sample}, so it is no horizontal datum shift"),
            Error::SampleUnit { sample, unit } => write!(f, "its {sample} is in {}, which is no angle", quoted(unit)),
            Error::SampleDirection { sample, direction } => write!(f, "its {sample} is positive to {}", quoted(direction)),
            Error::UnplacedNodes => f.write_str("it does not say where its nodes lie, so it is no GeoTIFF grid"),
            Error::ProjectedNodes => f.write_str("its nodes are not placed by latitude and longitude"),
            Error::NodesOffTheEarth => f.write_str("the edges and steps of one of its grids are not those of a grid on the Earth"),
            Error::TooFewSamples => f.write_str("it has no shifts of both latitude and longitude, so it is no horizontal datum shift"),
            Error::Interpolation(text) => write!(f, "it asks for the interpolation {}, which we do not have", quoted(text)),
            Error::UnpackedTooLong { limit } => write!(f, "once unpacked, it would pass the limit of {limit} bytes"),
            Error::TooManyGrids { limit } => write!(f, "it has more than the limit of {limit} grids"),
            Error::GridType(text) => write!(f, "it is a grid of the type {}, and no horizontal datum shift", quoted(text)),
        }
    }
}

fn unit_names() -> String {
    Vec::from_iter(Unit::of_proj().map(|unit| unit.name)).join(", ")
}

/// A user's text, made short and printable.
pub(crate) fn printable(text: &str) -> String {
    const SHOWN: usize = 80;
    let shown: String = text.chars().take(SHOWN).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(SHOWN).is_some() { shown + "..." } else { shown }
}

pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", printable(text))
}
