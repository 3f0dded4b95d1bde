//! What is published.

use tm_generator::emit::{self, Convention, Format, Options};
use tm_jobs::annex::{AnnexFormat, AnnexRequest};
use tm_series::{SeriesName, Table, Variable, derive, longitude};

use super::site::{self, Page};
use crate::commands::plot::{self, Figure};
use crate::io::failure::Outcome;

const ORDER: usize = 30;
const PROJECTION_ORDER: usize = 6;

/// The files so far, and the pages that show them.
#[derive(Default)]
struct Folder {
    files: Vec<(String, String)>,
    /// The name of each file that the index lists, and what it holds.
    listed: Vec<(String, String)>,
    pages: Vec<Page>,
}

fn html_fragment() -> Outcome<(Format, Options)> {
    let mut options = Options::default();
    options.fragment = true;
    Ok(("html".parse()?, options))
}

impl Folder {
    fn add(&mut self, name: String, description: String, text: String) {
        self.listed.push((name.clone(), description));
        self.files.push((name, text));
    }

    /// Some series in each of the formats. It returns the names of the files.
    fn tables(
        &mut self,
        stem: &str,
        what: &str,
        formats: &[Format],
        write: impl Fn(Format, &Options) -> Result<String, tm_generator::Error>,
    ) -> Outcome<Vec<String>> {
        let mut names = Vec::new();
        for &format in formats {
            let extension = format.extension();
            let name = if format.is_source() {
                format!("source/{stem}_{ORDER}.{extension}")
            } else {
                format!("tables/{stem}-{ORDER}.{extension}")
            };
            self.add(name.clone(), format!("{what}, as `{format}`"), write(format, &Options::default())?);
            names.push(name);
        }
        Ok(names)
    }

    /// The same, with one page that shows them.
    fn shown(
        &mut self,
        stem: &str,
        what: &str,
        formats: &[Format],
        write: impl Fn(Format, &Options) -> Result<String, tm_generator::Error>,
    ) -> Outcome {
        let files = self.tables(stem, what, formats, &write)?;
        let (html, options) = html_fragment()?;
        self.pages.push(Page {
            stem: stem.to_owned(),
            title: what.to_owned(),
            tables: write(html, &options)?,
            files,
        });
        Ok(())
    }

    fn series(&mut self) -> Outcome {
        let every_format = Vec::from_iter(Format::all());
        let data = Vec::from_iter(Format::all().filter(|format| format.is_data()));
        let in_n = derive(&[&SeriesName::MERIDIAN[..], &SeriesName::KRUEGER].concat(), ORDER)?;
        let (meridian, krueger) = in_n.split_at(SeriesName::MERIDIAN.len());
        self.shown("krueger", "Krüger's series: the radius, α and β", &every_format, writer(krueger))?;
        self.shown("meridian", "The meridian arc and the footpoint", &data, writer(meridian))?;
        for (&variable, symbol) in Variable::ALL[1..].iter().zip(["e²", "e′²", "f"]) {
            let tables: Vec<Table> =
                in_n.iter().map(|table| table.in_variable(variable)).collect::<Result<_, _>>()?;
            let what = format!("The meridian arc, the footpoint, the radius, α and β in {symbol}");
            self.shown(&format!("in-{variable}"), &what, &data, writer(&tables))?;
        }
        self.shown(
            "geodesic",
            "The eight geodesic series",
            &data,
            writer(&derive(&SeriesName::geodesics(), ORDER)?),
        )?;
        let what = "The area under a rhumb line, and the authalic radius";
        self.shown("areas", what, &data, writer(&derive(&SeriesName::AREAS, ORDER)?))?;
        let powers = longitude::derive(longitude::Quantity::ALL, ORDER)?;
        self.shown("longitude-powers", "The powers of longitude", &data, |format, options| {
            emit::longitude_powers(&powers, format, options)
        })?;
        self.latitudes(&data)
    }

    /// All 30 would make one page slow to open, so each latitude has its own.
    fn latitudes(&mut self, formats: &[Format]) -> Outcome {
        let all = derive(&SeriesName::latitudes(), ORDER)?;
        let files = self.tables("latitudes", "All 30 latitude conversions", formats, writer(&all))?;
        let (html, options) = html_fragment()?;
        let kinds = tm_series::Latitude::ALL;
        for (from, tables) in kinds.iter().zip(all.chunks(kinds.len() - 1)) {
            self.pages.push(Page {
                stem: format!("from-{from}"),
                title: format!("From the {from} latitude to the other five"),
                tables: emit::render(tables, html, &options)?,
                files: files.clone(),
            });
        }
        Ok(())
    }

    fn projections(&mut self) -> Outcome {
        for format in Format::all().filter(|format| format.has_projection()) {
            let stem = if format == Format::JAVA { "Krueger" } else { "krueger" };
            self.add(
                format!("projections/{stem}.{}", format.extension()),
                format!("A complete projection of order {PROJECTION_ORDER}, as `{format}`"),
                emit::projection(PROJECTION_ORDER, format, &Options::default())?,
            );
        }
        Ok(())
    }

    fn annex(&mut self) -> Outcome {
        for format in AnnexFormat::ALL {
            let request = AnnexRequest {
                crs: "EPSG:32633".to_owned(),
                bounds: None,
                tolerance: Some(1e-3),
                order: None,
                example: None,
                convention: Convention::default(),
                format,
                fragment: false,
            };
            self.add(
                format!("annex/utm-33-north.{}", format.extension()),
                format!("The annex of a standard, for UTM zone 33 north to 1 mm, as `{}`", format.name()),
                request.answer()?.text,
            );
        }
        Ok(())
    }

    /// It returns the names of the figures in the site, with their subjects.
    fn figures(&mut self) -> Outcome<Vec<(String, &'static str)>> {
        let wgs84 = "WGS84".parse()?;
        let mut figures = Vec::new();
        for figure in Figure::OF_A_BODY {
            let svg = figure.draw(&wgs84)?;
            // The site may be served as a root, with nothing above it.
            self.files.push((format!("site/{}", figure.file_name()), svg.clone()));
            self.add(
                format!("figures/{}", figure.file_name()),
                format!("{}, on WGS84", figure.subject()),
                svg,
            );
            figures.push((figure.file_name(), figure.subject()));
        }
        self.files.push(("site/narrow-errors.svg".to_owned(), plot::narrow_errors(&wgs84)));
        Ok(figures)
    }

    fn index(&self) -> String {
        let rows: String =
            self.listed.iter().map(|(name, what)| format!("| [{name}]({name}) | {what} |\n")).collect();
        format!(
            "# Published tables\n\n\
             `tmerc generate` writes this folder; change the generator, not these files. Every table is of order {ORDER}. For \
             another\norder, series or convention, use `tmerc table`.\n\n\
             Unless a table says otherwise, the variable is the third flattening n = f/(2 − f). The rectifying radius is \
             A = a/(1 + n) · radius, the\n\
             forward projection ζ = ζ′ + Σ αⱼ sin 2jζ′, and the reverse ζ′ = ζ − Σ βⱼ sin 2jζ. `FROM-to-TO` means\n\
             TO = FROM + Σ cⱼ sin 2j·FROM.\n\n\
             | File | Contents |\n|---|---|\n\
             | [site/index.html](site/index.html) | Every series, typeset; it opens from disk |\n{rows}"
        )
    }
}

fn writer(tables: &[Table]) -> impl Fn(Format, &Options) -> Result<String, tm_generator::Error> {
    |format, options| emit::render(tables, format, options)
}

/// Each file by its name in the folder.
pub(super) fn all() -> Outcome<Vec<(String, String)>> {
    let mut folder = Folder::default();
    folder.series()?;
    folder.projections()?;
    folder.annex()?;
    let figures = folder.figures()?;
    folder.listed.sort();
    folder.files.push(("README.md".to_owned(), folder.index()));
    folder.files.extend(site::files(&folder.pages, &figures, &folder.listed, ORDER)?);
    Ok(folder.files)
}
