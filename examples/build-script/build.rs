//! Chooses the order for 1 µm within 1000 km of the meridian, and writes the coefficients as Rust.

use std::{env, error::Error, fs, path::Path};

use tm_generator::emit::{self, Format, Options};
use tm_generator::truncation::Analysis;
use tm_generator::{Float, SeriesName, derive};

fn main() -> Result<(), Box<dyn Error>> {
    let order = Analysis::new(&"WGS84".parse()?, Float::Double).lowest_order(1000e3, 1e-6)?;
    let source = emit::render(&derive(&SeriesName::KRUEGER, order)?, Format::RUST, &Options::default())?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("krueger.rs"), source)?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
