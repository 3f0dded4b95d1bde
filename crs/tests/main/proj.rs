use crate::{assert_refused, exact, read};

#[test]
fn strings_that_mean_the_same_give_the_same_grid() {
    for (one, other) in [
        ("+proj=tmerc +a=6378137 +datum=WGS84", "+proj=tmerc +ellps=WGS84"),
        ("+proj=tmerc +ellps=intl +a=6e6", "+proj=tmerc +a=6e6 +rf=297"),
        ("+proj=tmerc +ellps=intl +rf=300", "+proj=tmerc +a=6378388 +f=1/300"),
        ("+proj=tmerc +a=1 +es=0.36", "+proj=tmerc +a=1 +b=0.8"),
        ("+proj=tmerc +a=1 +e=0.6", "+proj=tmerc +a=1 +b=0.8"),
        ("+proj=tmerc +pm=paris +lon_0=1d30'W", "+proj=tmerc +lon_0=0d50'14.025\"E"),
        ("proj = utm zone=17 north no_defs no_defs", "+proj=tmerc +lon_0=-81 +k=0.9996 +x_0=5e5"),
        (
            "+title=My grid (metres) +proj=tmerc +vunits=ft +geoidgrids=a.gtx +approx +algo=auto",
            "+proj=tmerc",
        ),
        ("+title=\"a +k=2\" +proj=tmerc +k=1 +k_0=1", "+proj=tmerc"),
        ("+proj=tmerc +to_meter=0.304800609601219", "+proj=tmerc +units=us-ft"),
        ("+init=epsg:32632 +south +units=ft", "+proj=utm +zone=32 +south +datum=WGS84 +units=ft"),
        ("+init=epsg:2193 +x_0=0", "+proj=tmerc +lon_0=173 +k=0.9996 +y_0=1e7"),
    ] {
        assert_eq!(read(one).grid(), read(other).grid(), "{one}");
    }
}

#[test]
fn turned_axes_turn_the_false_origin() {
    let crs = read("+proj=tmerc +x_0=1000 +y_0=2000 +axis=wsu +units=km");
    assert_eq!([&crs.grid().false_easting, &crs.grid().false_northing], [&exact("-1"), &exact("-2")]);
    assert_eq!(read(&crs.source().definition).grid(), crs.grid());
}

#[test]
fn what_would_be_ignored_is_named() {
    for (definition, cause) in [
        ("+proj=utm +zone=33 +north +south", "+north"),
        ("+proj=tmerc +axis=neu", "+axis"),
        ("+proj=tmerc +R_A", "+R_A"),
        ("+proj=tmerc +a=1 +rf=300 +b=0.9", "+b"),
        ("+proj=tmerc +rf=300", "+a"),
        ("+proj=tmerc +units=m +to_meter=2", "+to_meter"),
        ("+proj=tmerc +ellps=airy +datum=WGS84", "+ellps"),
        ("+proj=tmerc +lat_0=10E", "+lat_0"),
        ("+proj=tmerc +title=\"open +k=2", "never closed"),
        ("+init=epsg:32632 +x_0=0", "+x_0"),
        ("+init=epsg:32632 +ellps=intl", "+ellps"),
    ] {
        assert_refused(definition, cause);
    }
}
