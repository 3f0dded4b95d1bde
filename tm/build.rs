//! Tells the crate whether it is optimised. The kernel must be inlined whole to use the vector
//! instructions, but in an unoptimised build that gains nothing and doubles the time to compile.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(optimised)");
    if std::env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=optimised");
    }
}
