//! Lines as `tmerc project` reads and writes them, on WGS84 with UTM's scale.
#![allow(clippy::unreadable_literal)]

#[allow(dead_code)]
mod krueger;

fn main() {
    let projection = krueger::Projection::new(6378137.0, 1.0 / 298.257223563, 0.9996, 0.0).unwrap();
    let reverse = std::env::args().any(|argument| argument == "-r");
    for line in std::io::stdin().lines() {
        let given: Vec<f64> = line.unwrap().split_whitespace().map(|word| word.parse().unwrap()).collect();
        match if reverse { projection.reverse(given[0], given[1]) } else { projection.forward(given[0], given[1]) } {
            Ok(p) if reverse => println!("{:.20} {:.20} {:.20} {:.20}", p.latitude, p.longitude, p.convergence, p.scale),
            Ok(p) => println!("{:.20} {:.20} {:.20} {:.20}", p.easting, p.northing, p.convergence, p.scale),
            Err(error) => println!("ERROR: {error}"),
        }
    }
}
