fn main() {
    println!("cargo::rerun-if-changed=src/peers.cpp");
    cc::Build::new().cpp(true).file("src/peers.cpp").opt_level(2).warnings_into_errors(true).compile("peers");
    println!("cargo::rustc-link-lib=proj");
    println!("cargo::rustc-link-lib=GeographicLib");
}
