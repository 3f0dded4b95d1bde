//! Input that can be read in more than one way. The right values are from PROJ.

use crate::support::*;

const FRANKFURT: &str = "50.110091,8.415555";
const REVERSE: &str = "project --csv --crs EPSG:25832 -r -p 1";

#[test]
fn columns_are_chosen_as_a_pair_and_held_against_their_values() {
    for (header, row) in [
        ("n,x,y,z", "1,458210.42,5551034.77,112.3"),
        ("X,Y,N,P,K", "458210.42,5551034.77,0.21,14,180"),
        ("N,Este,Norte", "1,458210.42,5551034.77"),
        ("X_est,easting,northing", "0.4,458210.42,5551034.77"),
        ("N,X,Y,E", "1001,458210.42,5551034.77,412.3"),
        ("N,E,X,Y", "5551034.77,458210.42,1002.5,2004.5"),
        ("N,E,X,Y", "5551034.77,458210.42,458210.42,5551034.77"),
        ("P,N,E,Z,D", "1,5551034.77,458210.42,112.3,oak"),
    ] {
        assert!(tmerc(REVERSE, format!("{header}\n{row}\n")).ok().contains(FRANKFURT), "{header}");
    }
    tmerc(REVERSE, "N,E,X,Y\n5551034.77,458210.42,468210.42,5561034.77\n")
        .fails(1, "`N` with `E`; `Y` with `X`");
}

#[test]
fn a_leading_number_or_name_is_never_a_coordinate() {
    for (flags, line) in [
        ("--crs EPSG:25832 -r", "101 458210.42 5551034.77"),
        ("--crs EPSG:25832 -r", "1001 458210.42 5551034.77 112.3"),
        ("--crs EPSG:25832 -r", "P1 458210.42 5551034.77"),
        ("--crs EPSG:25833 --from EPSG:25832", "500001 458210.42 5551034.77"),
        ("--crs utm", "12 48.2 16.3"),
    ] {
        tmerc(&format!("project {flags}"), line).fails(1, "--csv --columns 2,3");
    }
    assert!(tmerc("project --crs EPSG:25832 -p 1", "50 8 112.5").ok().starts_with("428333.6 5539109.8 "));
}

#[test]
fn a_name_after_the_coordinates_is_kept() {
    for name in ["Wien", "Wien Mitte", "171.5 Wien", "\"St. Pölten\"", "A", "B12", "(alt)", "維也納"] {
        let printed = tmerc("project --crs EPSG:25833 -p 1", format!("48.2082 16.3738 {name}\n")).ok();
        assert!(
            printed.starts_with("602065.2 5340353.6 ") && printed.ends_with(&format!(" {name}\n")),
            "{printed}"
        );
    }
    assert!(
        tmerc("project --crs utm -r -p 0", "602065.2 5340353.6 33 U Wien")
            .ok()
            .starts_with("48.20820 16.37380")
    );
}

#[test]
fn a_header_that_r_wrote_is_one_cell_short() {
    for table in [
        "\"lat\",\"lon\"\n\"a\",47.37,8.54\n",
        "\"lat\" \"lon\"\n\"1\" 47.37 8.54\n",
        "lat lon\n1 47.37 8.54\n",
    ] {
        assert!(tmerc("project --csv --crs utm -p 1", table).ok().contains("465270.4"), "{table}");
    }
    tmerc("project --csv --crs utm", "lat,lon\n47.37,8.54,12\n").fails(1, "may have shifted");
}

#[test]
fn the_letter_o_decides_nothing() {
    for header in ["Latitud N,Longitud O", "Breite N,Länge O", "Lat (N),Lon (O)"] {
        tmerc("project --csv --crs utm", format!("{header}\n19.4,99.1\n")).fails(1, "east in German");
    }
    tmerc("project --crs utm", "19.4 99.1 O").fails(1, "`O`");
    assert!(
        tmerc("project --csv --crs utm", "Latitud,Longitud Oeste\n19.4,99.1\n").ok().contains(",14north,")
    );
}

#[test]
fn an_srid_must_be_the_system_of_the_input() {
    let (angles, lengths) = ("8.4 50.1", "458210.42 5551034.77");
    for (flags, point, agreeing, others) in [
        ("--crs EPSG:25832", angles, [4258, 4326], [4314, 25832]),
        ("--shift none --crs EPSG:31467", angles, [4314, 0], [4326, 4805]),
        ("--crs utm", angles, [4326, 4258], [4230, 3857]),
        ("--crs EPSG:25832 --from EPSG:4326", angles, [4326, 4979], [4258, 1]),
        ("--crs EPSG:25832 -r", lengths, [25832, 3044], [25833, 23032]),
        ("--crs '+proj=utm +zone=32 +ellps=intl' -r", lengths, [23032, 0], [25832, 4230]),
        ("--crs EPSG:25833 --from EPSG:25832", lengths, [25832, 0], [25833, 4258]),
    ] {
        let run = |code: u32| {
            tmerc(&format!("project --csv {flags}"), format!("id,geom\n1,SRID={code};POINT({point})\n"))
        };
        agreeing.into_iter().for_each(|code| drop(run(code).ok()));
        others.into_iter().for_each(|code| drop(run(code).fails(1, &format!("SRID `{code}`"))));
    }
}

#[test]
fn degrees_are_no_lengths_and_no_northing_passes_the_pole() {
    for flags in ["--crs EPSG:27700 --shift none -r", "--from EPSG:3857 --crs EPSG:25833"] {
        tmerc(&format!("project {flags}"), "52.5 13.4").fails(1, "small enough to be degrees");
    }
    for (crs, line) in [
        ("utm", "33north 500000 10400000"),
        ("utm", "33north 500000 10000000"),
        ("utm", "33south 500000 -400000"),
        ("EPSG:32633", "500000 10400000"),
        ("'+proj=utm +zone=33 +south +units=ft'", "1640420 -1000000"),
    ] {
        tmerc(&format!("project -r --crs {crs}"), line).fails(1, "beyond the pole");
    }
    assert!(tmerc("project -r --crs EPSG:32633 -p 0", "500000 9997964.943").ok().starts_with("90.00000 "));
}

#[test]
fn a_wide_table_is_refused_or_read_whole() {
    let text = format!("{}\n", ["north"; 2000].join(",")).repeat(120);
    tmerc("project --csv --crs utm", &text).fails(1, "header");
    let wide = |cell: &str, last: &str| format!("{}{last}\n", format!("{cell},").repeat(2000));
    let table = wide("note", "lat,lon") + &wide("oak", "47.37,8.54").repeat(20);
    assert_eq!(tmerc("project --csv --crs utm -p 1", table).ok().matches(",465270.4,").count(), 20);
}
