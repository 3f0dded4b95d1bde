//! The builds of crates that use `tm`, and of the command.

use std::fs;
use std::path::Path;

use crate::processes::{ROOT, best, seconds};

/// The last release in which the generator was one crate.
const ONE_CRATE: &str = "3e0a47a";

fn downstream(dependencies: &str) -> tempfile::TempDir {
    let scratch = tempfile::tempdir().unwrap();
    let manifest =
        format!("[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependencies}\n");
    fs::create_dir(scratch.path().join("src")).unwrap();
    fs::write(scratch.path().join("Cargo.toml"), manifest).unwrap();
    fs::write(scratch.path().join("src/lib.rs"), "").unwrap();
    seconds(scratch.path(), "cargo fetch --quiet");
    scratch
}

/// Prints the clean builds of two crates, which take turns.
///
/// Cargo compiles a dependency incrementally only if it comes from a path. Users' copies do not, so that is turned off.
fn compare_builds([our_name, peer_name]: [&str; 2], users: [&Path; 2]) {
    println!("| Clean build | {our_name} | {peer_name} | Ratio |\n|---|---:|---:|---:|");
    for profile in ["release", "dev"] {
        let mut times = [f64::INFINITY; 2];
        for _ in 0..3 {
            for (time, user) in times.iter_mut().zip(users) {
                seconds(user, "cargo clean --quiet");
                *time = time.min(seconds(
                    user,
                    &format!("env CARGO_INCREMENTAL=0 cargo build --quiet --profile {profile}"),
                ));
            }
        }
        println!("| {profile} | {:.1} s | {:.1} s | {:.2} |", times[0], times[1], times[0] / times[1]);
    }
}

/// A library whose only dependency is `tm-macros`, beside the same on [`ONE_CRATE`].
fn macro_builds() {
    let root = Path::new(ROOT).canonicalize().unwrap();
    let root = root.display();
    let sources =
        [format!("path = \"{root}/tm-macros\""), format!("git = \"file://{root}\", rev = \"{ONE_CRATE}\"")];
    let [ours, earlier] = sources.map(|source| {
        let user = downstream(&format!("tm-macros = {{ {source} }}"));
        fs::write(user.path().join("src/lib.rs"), "tm_macros::coefficients!(order = 6);").unwrap();
        user
    });
    compare_builds(["`tm-macros`", &format!("At {ONE_CRATE}")], [ours.path(), earlier.path()]);
}

pub fn builds() {
    macro_builds();
    println!();
    let ours = downstream(&format!("tm = {{ path = \"{ROOT}/tm\" }}"));
    let serde = downstream("serde = { version = \"1\", features = [\"derive\"] }\nserde_json = \"1\"");
    compare_builds(["`tm`", "`serde` and `serde_json`"], [ours.path(), serde.path()]);
    let rebuild = |source: String| {
        best(5, || {
            fs::write(ours.path().join("src/lib.rs"), &source).unwrap();
            seconds(ours.path(), "env CARGO_INCREMENTAL=0 cargo build --quiet")
        })
    };
    let empty = rebuild(String::new());
    let [eighth, thirtieth] =
        [8, 30].map(|order| rebuild(format!("tm::coefficients!(order = {order});")) - empty);
    let geodesic = rebuild("tm::coefficients!(order = 8, series = [geodesic]);".to_owned()) - empty;
    let fit = rebuild(
        r#"tm::fit!(crs = "+proj=utm +zone=18 +datum=WGS84", tolerance = "1 mm");
        pub fn projection() -> &'static dyn tm::Projection { &PROJECTION }"#
            .to_owned(),
    ) - empty;
    println!(
        "\nIn the dev profile, `coefficients!` adds {eighth:.2} s at order 8, and {thirtieth:.2} s at order 30. \
         The geodesic series at order 8 add {geodesic:.2} s. `fit!` adds {fit:.2} s for a zone, with every call compiled."
    );
}

/// What the README's first command builds, from a clean checkout of the last commit and of [`ONE_CRATE`].
pub fn first_build() {
    let [ours, earlier] = ["HEAD", ONE_CRATE].map(|commit| {
        let clone = tempfile::tempdir().unwrap();
        seconds(clone.path(), &format!("git clone --quiet --no-checkout {ROOT} ."));
        seconds(clone.path(), &format!("git -c advice.detachedHead=false checkout --quiet {commit}"));
        seconds(clone.path(), "cargo fetch --quiet");
        seconds(clone.path(), "cargo build --quiet --release")
    });
    println!(
        "The README's first command builds in {ours:.0} s, and that of {ONE_CRATE} in {earlier:.0} s: {:.2}.",
        ours / earlier
    );
}
