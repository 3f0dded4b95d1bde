use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tm_crs::{Crs, Shift};

use crate::{assert_refused, exact, read};
use tm_crs::Place;

const ESRI: &str = r#"PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"#;

#[test]
fn a_prj_file_is_read_in_any_encoding() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("site.prj");
    let text = format!("\u{feff}{ESRI},VERTCS[\"Höhe\",UNIT[\"Meter\",1.0]]\r\n");
    let latin: Vec<u8> = text.chars().skip(1).map(|c| c as u8).collect();
    for bytes in [text.clone().into_bytes(), text.encode_utf16().flat_map(u16::to_le_bytes).collect(), latin]
    {
        std::fs::write(&path, bytes).unwrap();
        let crs = Crs::load(path.to_str().unwrap()).unwrap();
        assert_eq!((crs.grid(), crs.datum().shift), (read("25832").grid(), Shift::Small));
    }
    assert!(Crs::load("missing.prj").unwrap_err().to_string().contains("cannot read"));
}

#[test]
fn dialects_say_the_same_things_differently() {
    let changed = |old: &str, new: &str| read(&ESRI.replace(old, new));
    let in_grads = ESRI.replace("\"Degree\",0.0174532925199433", "\"grad\",0.01570796326794897");
    for paris in ["2.33722917", "2.5969213"] {
        let crs = read(&in_grads.replace("\"Greenwich\",0.0", &format!("\"Paris\",{paris}")));
        assert_eq!(crs.grid().central_meridian, exact("10.43722917"));
    }
    let southward = changed("0.9996", "-0.9996");
    assert!(southward.grid().south_orientated && southward.grid().false_easting == exact("5e5"));
    let turned = changed("1.0]]", "1.0],AXIS[\"Y\",WEST],AXIS[\"X\",SOUTH]]");
    assert!(turned.grid().south_orientated && turned.grid().false_easting == exact("-5e5"));
    assert_eq!(changed("101]]", "101],TOWGS84[-199.87,74.79,246.62]]").datum().shift, Shift::Large);
    assert_eq!(changed("D_ETRS_1989", "D_Site").datum().shift, Shift::Unknown);
}

#[test]
fn what_cannot_be_honoured_is_named() {
    for (old, new, cause) in [
        ("Transverse_Mercator", "Lambert_Conformal_Conic", "Lambert_Conformal_Conic"),
        ("Latitude_Of_Origin", "Azimuth", "Azimuth"),
        ("0.9996", "0,9996", "needs 2 values"),
        ("\"Meter\",1.0", "\"Meter\",0", "positive"),
        ("1.0]]", "1.0],AXIS[\"N\",NORTH],AXIS[\"W\",WEST]]", "NORTH and WEST"),
        ("1.0]]", "1.0]", "stops short"),
        ("1.0]]", "1.0]] x", "`x`"),
    ] {
        assert_refused(&ESRI.replace(old, new), cause);
    }
    assert_refused(&"A[".repeat(20_000), "deeper than the limit");
    assert_refused(&"{\"a\":".repeat(10_000), "deeper than the limit");
    assert_refused(&" ".repeat(70_000), "longer than the limit");
    assert_refused(r#"{"type": "FeatureCollection"}"#, "not PROJJSON");
}

#[test]
fn a_definition_knows_what_its_record_knows() {
    let china = ESRI
        .replace("D_ETRS_1989", "D_China_2000")
        .replace("0.9996", "1.0")
        .replace("Meridian\",9.0", "Meridian\",114.0");
    assert_eq!(read(&china).area().map(|area| area.region()), read("4547").area().map(|area| area.region()));
    assert_eq!(read(&china).axes(), read("4547").axes());
    let site = read(&ESRI.replace("Meridian\",9.0", "Meridian\",9.25"));
    let area = site.expected_area().unwrap();
    assert!(
        site.area().is_none()
            && area.is_near(Place { lat: 50.0, lon: 9.0 })
            && !area.is_near(Place { lat: 9.0, lon: 50.0 })
    );
}

#[test]
fn what_proj_reads_in_its_own_way_is_read_so_or_refused() {
    for (meridian, degrees) in [("\"Ferro\",-17.4", "-53/3"), ("\"Rome\",12.27084", "37357/3000")] {
        let crs = read(&ESRI.replace("\"Greenwich\",0.0", meridian));
        let found = tm_model::number::to_f64(&(&crs.grid().central_meridian - exact("9") - exact(degrees)));
        assert!(found.abs() < 1e-9, "{meridian}");
    }
    for angle in ["+lon_0=-75W", "+lat_0=-10S", "+pm=-2E"] {
        assert_refused(&format!("+proj=tmerc {angle}"), "two readings");
    }
    let remark =
        |string: &str| ESRI.replace("1.0]]", &format!("1.0],REMARK[\"PROJ CRS string: {string}\"]]"));
    assert_refused(&remark("+proj=utm +zone=32 +ellps=GRS80 +R_A"), "+R_A");
    assert_refused(&ESRI.replace("GCS_ETRS_1989", "Mars (2015) / Ocentric"), "planetocentric");
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(1912), failure_persistence: None, ..Config::default() })]

    #[test]
    fn layout_changes_nothing(space in "[ \t\r\n]{0,3}", round in any::<bool>(), lower in any::<bool>()) {
        let text = ESRI.replace(',', &format!("{space},{space}")).replace('[', &format!("{space}[{space}"));
        let text = if round { text.replace('[', "(").replace(']', ")") } else { text };
        let crs = read(&if lower { text.to_lowercase() } else { text });
        prop_assert_eq!(crs.grid().clone(), read(ESRI).grid().clone());
    }

    #[test]
    fn damaged_text_is_refused_or_keeps_a_valid_grid(
        original in prop::sample::select(vec![ESRI, "+proj=tmerc +lat_0=49d30'N +k=0.9996 +a=6e6 +rf=300 +units=ft", "urn:ogc:def:crs:EPSG::25832"]),
        at in any::<prop::sample::Index>(),
        cut in 0..12_usize,
        noise in "[\\[\\](){}\",:+=“” 0-9a-eé°-]{0,4}",
    ) {
        let start = at.index(original.len());
        let text = format!("{}{noise}{}", &original[..start], &original[original.len().min(start + cut)..]);
        match text.parse::<Crs>() {
            Ok(crs) => prop_assert_eq!(read(&crs.source().definition).grid().clone(), crs.grid().clone()),
            Err(error) => prop_assert!(error.to_string().len() < 500),
        }
    }
}
