//! Prints the coefficients that `build.rs` derived, for WGS84.

mod krueger {
    include!(concat!(env!("OUT_DIR"), "/krueger.rs"));
}

mod table {
    include!(concat!(env!("OUT_DIR"), "/table.rs"));
}

const FLATTENING: f64 = 1.0 / 298.257_223_563;
const ALPHA: [f64; krueger::ORDER] = krueger::alpha(FLATTENING / (2.0 - FLATTENING));

fn main() {
    for (j, alpha) in (1..).zip(ALPHA) {
        println!("alpha {j} = {alpha:.9e}");
    }
    println!("alpha 1, by power of n: {:?}", table::ALPHA[0]);
}
