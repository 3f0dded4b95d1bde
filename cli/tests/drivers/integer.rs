//! The checksum of `integer.c`, from the fit in Rust.

mod fit;

const LATITUDES: [i32; 8] = [i32::MIN, -1, 0, 497499990, 497500000, 610100000, 610100010, i32::MAX];
const LENGTHS: [i64; 6] = [i64::MIN, -4000000000, 0, 400000000, 4294967296 + 400000000, i64::MAX];

fn mixed(sum: u64, first: i64, second: i64) -> u64 {
    sum.wrapping_mul(1000003).wrapping_add(first as u64).wrapping_mul(1000003).wrapping_add(second as u64)
}

fn there_and_back(sum: u64, lat: i32, lon: i32) -> u64 {
    let both = fit::forward(lat, lon).and_then(|(x, y)| Some((x, y, fit::reverse(x, y)?)));
    both.map_or(sum.wrapping_add(1), |(x, y, (lat, lon))| mixed(mixed(sum, x, y), lat.into(), lon.into()))
}

fn main() {
    let mut sum = (0..10000).fold(0, |sum, i| there_and_back(sum, 497000000 + i % 100 * 1150001, -91000000 + i / 100 * 1130003));
    for i in 0..64 {
        sum = there_and_back(sum, LATITUDES[i / 8], LATITUDES[i % 8]);
        let back = fit::reverse(LENGTHS[i / 8 % 6], LENGTHS[i % 6]);
        sum = back.map_or(sum.wrapping_add(1), |(lat, lon)| mixed(sum, lat.into(), lon.into()));
    }
    print!("{sum:016x}");
}
