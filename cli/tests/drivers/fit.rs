//! Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.
mod fit;

fn main() {
    for line in std::io::stdin().lines() {
        let given: Vec<f64> = line.unwrap().split(' ').map(|word| word.parse().unwrap()).collect();
        let ((x, y), (lat, lon)) = (fit::forward(given[0], given[1]), fit::reverse(given[2], given[3]));
        println!("{x:.20} {y:.20} {lat:.20} {lon:.20}");
    }
}
