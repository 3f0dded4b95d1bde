//! `tmerc`: the transverse Mercator projection and its series, for people who do not write Rust.

fn main() -> std::process::ExitCode {
    tm_cli::main()
}
