//! `tmerc verify`.

mod rows;
mod score;

use std::path::{Path, PathBuf};

use clap::Args;
use tm_model::{Ellipsoid, length, number};

use crate::commands::body::Body;
use crate::commands::testset;
use crate::io::failure::{Failure, Outcome, counted, tell};
use crate::io::output;
use rows::{TestRow, TestRows};
use score::Score;
use tm_jobs::text::quoted;

/// Bad rows beyond this many are counted, but not named.
const MAX_NAMED: usize = 20;

/// Score an implementation's output against a test set
///
/// RESULTS has one row for each row of TESTSET, in the same order: easting and northing, or with -r
/// latitude and longitude. Further fields are passed over. Errors are true distances on the ellipsoid.
#[derive(Args)]
#[command(after_help = "Example:
  tmerc testset --count 100 --seed 1 --digits 20 --output-file points.txt
  grep -v '^#' points.txt | cut -d ' ' -f 1,2 | tmerc project -p 10 > results.txt
  tmerc verify points.txt results.txt --tolerance 5nm")]
pub struct VerifyCommand {
    /// From `tmerc testset`, or Karney's TMcoords.dat, plain or gzipped
    testset: PathBuf,
    /// The implementation's output; `-` is standard input
    results: PathBuf,
    /// The results are of the reverse projection
    #[arg(short)]
    reverse: bool,
    /// Exit with 1 if the worst error is above this, such as 5nm
    #[arg(long, value_name = "LENGTH", allow_hyphen_values = true, value_parser = length::parse)]
    tolerance: Option<f64>,
    /// Do not count the error of reading each input into a double, which no algorithm can avoid
    #[arg(long)]
    double_inputs: bool,
    #[command(flatten, next_help_heading = "For a test set without a header (WGS84 by default)")]
    body: Body,
}

impl VerifyCommand {
    pub fn run(self) -> Outcome {
        if self.testset == Path::new("-") && self.results == Path::new("-") {
            return Err(Failure::usage("only one of the two files can be standard input"));
        }
        let mut truths = TestRows::open(&self.testset, 0..6)?;
        let mut results = TestRows::open(&self.results, if self.reverse { 0..2 } else { 2..4 })?;
        let mut score = Score::new(&self.ellipsoid(&truths)?, self.reverse, self.double_inputs);
        let (mut count, mut bad) = (0, 0);
        loop {
            let fault = match (truths.next()?, results.next()?) {
                (None, None) => break,
                (Some(TestRow { line, numbers: Err(cause) }), _) => {
                    return Err(Failure::data(format!("{}, line {line}: {cause}", truths.name())));
                }
                (Some(TestRow { line, numbers: Ok(truth) }), Some(result)) => {
                    let scored = result.numbers.and_then(|found| score.add(line, &truth, &found));
                    scored.err().map(|cause| {
                        format!("{}, line {} (row {}): {cause}", results.name(), result.line, count + 1)
                    })
                }
                (Some(truth), None) => Some(format!(
                    "{}, line {} (row {}): its result is missing",
                    truths.name(),
                    truth.line,
                    count + 1
                )),
                (None, Some(result)) => {
                    Some(format!("{}, line {} (row {}): surplus row", results.name(), result.line, count + 1))
                }
            };
            count += 1;
            bad += usize::from(fault.is_some());
            if bad <= MAX_NAMED
                && let Some(fault) = fault
            {
                tell(format_args!("{fault}\n"));
            }
        }
        let promised =
            if setting(&truths, "format_version").is_some() { setting(&truths, "count") } else { None };
        let verdict = match self.tolerance {
            _ if truths.count == 0 => Err(format!("{} has no points", truths.name())),
            _ if bad > 0 => {
                Err(format!("{} of {count} missing, surplus or not numbers", counted(bad, "row")))
            }
            Some(tolerance) if score.worst() > tolerance => Err(format!(
                "the worst error, {}, is above the tolerance of {}",
                length::format(score.worst(), 3),
                length::format(tolerance, 6)
            )),
            _ => Ok(()),
        };
        if let Some(promised) = promised.filter(|promised| promised.parse() != Ok(truths.count)) {
            crate::io::failure::note(format!(
                "{} was made with {promised} points, and has {}",
                truths.name(),
                truths.count
            ));
        }
        output::print_report(&score.report(), verdict.map_err(Failure::Data))
    }

    fn ellipsoid(&self, truths: &TestRows) -> Outcome<Ellipsoid> {
        let refuse = |cause: String| Failure::data(format!("{}: {cause}", truths.name()));
        if let Some(version) =
            setting(truths, "format_version").filter(|version| version.parse() != Ok(testset::FORMAT_VERSION))
        {
            return Err(refuse(format!(
                "its format version is {}, and this tmerc reads {}",
                quoted(version),
                testset::FORMAT_VERSION
            )));
        }
        let (Some(radius), Some(inverse)) = (setting(truths, "a"), setting(truths, "1/f")) else {
            return self.body.or_wgs84();
        };
        let flattening = if inverse == "inf" { "0".to_owned() } else { format!("1/{inverse}") };
        let stated =
            number::parse(radius).and_then(|radius| Ellipsoid::new(radius, number::parse(&flattening)?));
        let stated = stated.map_err(|error| refuse(error.to_string()))?;
        let rounded = |body: &Ellipsoid| {
            [body.radius(), body.flattening()].map(|value| number::to_scientific(value, 12))
        };
        match self.body.given()? {
            Some(given) if rounded(&given) != rounded(&stated) => {
                Err(refuse(format!("its header gives {stated}, not {given}")))
            }
            _ => Ok(stated),
        }
    }
}

/// The value of `key=value` in the comments at the top of a file.
fn setting<'a>(rows: &'a TestRows, key: &str) -> Option<&'a str> {
    let mut words = rows.comments.split(|c: char| c.is_whitespace() || ";\"".contains(c));
    words.find_map(|word| word.trim_end_matches(',').strip_prefix(key)?.strip_prefix('='))
}
