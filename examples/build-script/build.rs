//! Chooses the order for 1 µm within 1000 km of the meridian, and writes the coefficients as Rust: once as functions,
//! and once as a table in a layout of our own.

use std::{env, error::Error, fs, path::PathBuf};

use tm_generator::emit::{self, Format, Options, Template};
use tm_generator::truncation::Analysis;
use tm_generator::{Float, SeriesName, derive};

fn main() -> Result<(), Box<dyn Error>> {
    let order = Analysis::new(&"WGS84".parse()?, Float::Double).lowest_order(1000e3, 1e-6)?;
    let folder = PathBuf::from(env::var("OUT_DIR")?);

    let functions = emit::render(&derive(&SeriesName::KRUEGER, order)?, Format::RUST, &Options::default())?;
    fs::write(folder.join("krueger.rs"), functions)?;

    let template = Template::new(include_str!("../templates/square.jinja"))?;
    let table = template.render(&derive(&[SeriesName::Alpha], order)?, &Options::default())?;
    fs::write(folder.join("table.rs"), table)?;

    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
