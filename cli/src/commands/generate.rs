//! `tmerc generate`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Args;
use tm_generator::emit::{self, Format, Options};
use tm_series::{SeriesName, Table, Variable, derive, longitude};

use crate::commands::plot::{self, Figure};
use crate::io::failure::{Failure, Outcome, counted, note, tell};
use crate::io::output;

const ORDER: usize = 30;
const PROJECTION_ORDER: usize = 6;

/// Write the published tables, source code, figures and site, or check that they are fresh
#[derive(Args)]
#[command(after_help = "Example:
  tmerc generate --out tables
  tmerc generate --out tables --check")]
pub struct GenerateCommand {
    /// Write nothing, and fail if a file is stale, missing or surplus
    #[arg(long)]
    check: bool,
    /// The folder
    #[arg(long, value_name = "DIR", default_value = "generated")]
    out: PathBuf,
}

type Files = BTreeMap<PathBuf, String>;

impl GenerateCommand {
    pub fn run(self) -> Outcome {
        let files: Files = contents()?.into_iter().map(|(name, text)| (self.out.join(name), text)).collect();
        let changed: Vec<_> = files
            .iter()
            .filter(|(path, text)| !fs::read(path).is_ok_and(|old| old == text.as_bytes()))
            .collect();
        let surplus = surplus(&self.out, &files);
        if self.check {
            changed.iter().for_each(|(path, _)| {
                tell(format_args!(
                    "{}: {}\n",
                    path.display(),
                    if path.exists() { "stale" } else { "missing" }
                ))
            });
            surplus.iter().for_each(|path| tell(format_args!("{}: surplus; remove it\n", path.display())));
            return match changed.len() + surplus.len() {
                0 => output::print(format!(
                    "{} in {} are fresh.\n",
                    counted(files.len(), "file"),
                    self.out.display()
                )),
                wrong => Err(Failure::data(format!(
                    "{} out of date; run `tmerc generate --out {}`",
                    counted(wrong, "file"),
                    self.out.display()
                ))),
            };
        }
        // Every file is written in full before the first is replaced.
        let mut staged = Vec::new();
        for (path, text) in &changed {
            output::create_folder(path.parent().unwrap_or(&self.out))?;
            let mut file = output::create(Some(path))?;
            file.write(text.as_bytes())?;
            staged.push(file);
        }
        staged.into_iter().try_for_each(tm_jobs::output::Output::finish)?;
        for path in surplus.iter().take(10) {
            note(format!(
                "{} is not ours and was left alone; --check fails until it is removed",
                path.display()
            ));
        }
        output::print(format!(
            "Wrote {} of {} in {}.\n",
            changed.len(),
            counted(files.len(), "file"),
            self.out.display()
        ))
    }
}

/// What is in the folder and should not be. A foreign folder counts once, and is not searched.
fn surplus(folder: &Path, files: &Files) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    let foreign = |path: PathBuf| {
        if files.keys().any(|file| file.starts_with(&path)) { surplus(&path, files) } else { vec![path] }
    };
    paths.into_iter().flat_map(foreign).collect()
}

/// The name, description and text of the tables of the meridian arc and of the powers of longitude.
fn older_series() -> Outcome<Vec<(String, String, String)>> {
    let (options, mut listed) = (Options::default(), Vec::new());
    let in_n = derive(&[&SeriesName::MERIDIAN[..], &SeriesName::KRUEGER].concat(), ORDER)?;
    let powers = longitude::derive(longitude::Quantity::ALL, ORDER)?;
    for format in ["csv", "json"] {
        for &variable in Variable::ALL {
            let (tables, stem, what) = if variable == Variable::default() {
                (&in_n[..2], "meridian".to_owned(), "The meridian arc and the footpoint")
            } else {
                (&in_n[..], format!("in-{variable}"), "The meridian arc, the footpoint, the radius, α and β")
            };
            let tables: Vec<Table> =
                tables.iter().map(|table| table.in_variable(variable)).collect::<Result<_, _>>()?;
            listed.push((
                format!("tables/{stem}-{ORDER}.{format}"),
                format!("{what} to {variable}^{ORDER}, as `{format}`"),
                emit::render(&tables, format.parse()?, &options)?,
            ));
        }
        listed.push((
            format!("tables/longitude-powers-{ORDER}.{format}"),
            format!("The powers of longitude to order {ORDER}, as `{format}`"),
            emit::longitude_powers(&powers, format.parse()?, &options)?,
        ));
    }
    Ok(listed)
}

/// Each file by its name in the folder.
fn contents() -> Outcome<Vec<(String, String)>> {
    let (options, wgs84) = (Options::default(), "WGS84".parse()?);
    let (krueger, latitudes) =
        (derive(&SeriesName::KRUEGER, ORDER)?, derive(&SeriesName::latitudes(), ORDER)?);
    let mut listed: Vec<(String, String, String)> = Vec::new();
    for format in Format::all() {
        let extension = format.extension();
        let name = if format.is_source() {
            format!("source/krueger_{ORDER}.{extension}")
        } else {
            format!("tables/krueger-{ORDER}.{extension}")
        };
        listed.push((
            name,
            format!("The radius, α and β to n^{ORDER}, as `{format}`"),
            emit::render(&krueger, format, &options)?,
        ));
        if format.is_data() {
            let text = emit::render(&latitudes, format, &options)?;
            listed.push((
                format!("tables/latitudes-{ORDER}.{extension}"),
                format!("All 30 latitude conversions to n^{ORDER}, as `{format}`"),
                text,
            ));
        }
        if format.has_projection() {
            let stem = if format == Format::JAVA { "Krueger" } else { "krueger" };
            let text = emit::projection(PROJECTION_ORDER, format, &options)?;
            listed.push((
                format!("projections/{stem}.{extension}"),
                format!("A complete projection of order {PROJECTION_ORDER}, as `{format}`"),
                text,
            ));
        }
    }
    listed.extend(older_series()?);
    let mut files = Vec::new();
    for figure in Figure::OF_A_BODY {
        let svg = figure.draw(&wgs84)?;
        if figure == Figure::Errors {
            files.extend(
                emit::site(&(svg.clone() + &plot::narrow_errors(&wgs84)))?
                    .into_iter()
                    .map(|(name, text)| (format!("site/{name}"), text)),
            );
        } else {
            // The site may be served as a root, with nothing above it.
            files.push((format!("site/{}", figure.file_name()), svg.clone()));
        }
        listed.push((
            format!("figures/{}", figure.file_name()),
            format!("{}, on WGS84", figure.subject()),
            svg,
        ));
    }
    listed.sort();
    let rows: String =
        listed.iter().map(|(name, what, _)| format!("| [{name}]({name}) | {what} |\n")).collect();
    let index = format!(
        "# Published tables\n\n\
         `tmerc generate` writes this folder; change the generator, not these files. For another order, series or\n\
         convention, use `tmerc table`.\n\n\
         Unless a table says otherwise, the variable is the third flattening n = f/(2 − f). The rectifying radius is A = a/(1 + n) · radius, the\n\
         forward projection ζ = ζ′ + Σ αⱼ sin 2jζ′, and the reverse ζ′ = ζ − Σ βⱼ sin 2jζ. `FROM-to-TO` means\n\
         TO = FROM + Σ cⱼ sin 2j·FROM.\n\n\
         | File | Contents |\n|---|---|\n\
         | [site/index.html](site/index.html) | Every series, order and format in a browser; it needs no server |\n{rows}"
    );
    files.push(("README.md".to_owned(), index));
    files.extend(listed.into_iter().map(|(name, _, text)| (name, text)));
    Ok(files)
}
