//! The words that headers use, in many languages.

pub const LATITUDE: &[&str] = &[
    "latitude", "lat", "phi", "decimallatitude", "latitud", "latitudine", "breite", "breitengrad",
    "breedte", "breedtegraad", "breddegrad", "leveysaste", "szerokość", "šířka", "enlem", "lintang",
    "широта", "πλάτος", "عرض", "العرض", "अक्षांश", "緯度", "纬度", "위도", "北緯", "北纬", "南緯", "南纬",
];
pub const LONGITUDE: &[&str] = &[
    "longitude", "lon", "long", "lng", "lambda", "decimallongitude", "longitud", "longitudine", "länge",
    "längengrad", "laenge", "laengengrad", "lengte", "lengtegraad", "lengdegrad", "længdegrad",
    "pituusaste", "długość", "délka", "boylam", "bujur", "долгота", "довгота", "μήκος", "طول", "الطول",
    "देशांतर", "経度", "经度", "經度", "경도", "東経", "东经", "東經", "西経", "西经", "西經",
];
pub const EASTING: &[&str] = &[
    "easting", "eastings", "east", "westing", "utmeasting", "rechtswert", "ostwert", "este", "leste",
    "est", "ost", "öst", "øst",
];
pub const NORTHING: &[&str] = &[
    "northing", "northings", "north", "southing", "utmnorthing", "hochwert", "nordwert", "norte",
    "nord",
];

pub const DEGREES: &[&str] = &[
    "°", "d", "deg", "degs", "degree", "degrees", "grados", "graus", "gradi", "degrés", "graden", "grader",
    "град", "度", "도",
];
pub const MINUTES: &[&str] =
    &["'", "m", "mm", "min", "mins", "minute", "minutes", "minuten", "minutos", "minuti", "мин", "分", "분"];
pub const SECONDS: &[&str] = &[
    "\"", "ss", "sec", "secs", "second", "seconds", "sek", "sekunden", "seg", "segundos", "secondes", "сек",
    "秒", "초",
];
pub const HEMISPHERES: &[&str] = &[
    "ns", "ew", "sn", "we", "dir", "direction", "ref", "h", "hem", "hemi", "hemis", "hemisphere",
    "hemisferio", "hémisphère", "indicator",
];
pub const BANDS: &[&str] = &["band", "letter", "latband", "zoneletter"];
pub const ZONES: &[&str] = &["zone", "utmzone", "zona", "fuso", "huso", "fuseau", "zonenumber", "зона"];
pub const PAIRS: &[&str] = &[
    "coordinates", "coordinate", "coords", "coord", "coordenadas", "coordonnées", "koordinaten",
    "координаты", "座標", "坐标", "location", "position", "geolocation", "geopoint",
];
/// These change nothing.
pub const PLAIN: &[&str] = &[
    "dd", "decimal", "dec", "decimales", "dezimal", "wgs84", "wgs", "in", "of", "utm", "number", "no", "nr",
    "十進",
];
/// A column with one of these is about a coordinate, and holds none.
pub const ABOUT: &[&str] = &[
    "error", "err", "accuracy", "acc", "sigma", "sd", "std", "stdev", "uncertainty", "precision", "delta",
    "diff", "velocity", "vel", "speed", "offset", "false", "name", "source", "flag",
];
pub const STRANGE_UNITS: &[&str] = &[
    "semicircles", "semicircle", "arcsec", "arcseconds", "arcmin", "mas", "ms", "microdegrees", "udeg",
    "e5", "e6", "mil", "mils", "grad",
];
/// These may stand in brackets without being units.
pub const DATUMS: &[&str] = &[
    "wgs", "nad", "etrs", "gda", "epsg", "osgb", "itrf", "jgd", "sirgas", "nzgd", "nztm", "mga", "gps",
    "bng", "sweref", "rgf", "ed", "zone",
];
pub const HEIGHTS: &[&str] =
    &["z", "h", "ht", "height", "elev", "elevation", "alt", "altitude", "depth", "höhe", "hoehe", "altura", "cota"];
/// A datum column with one of these is not that of the coordinates beside it.
pub const OTHER_DATUMS: &[&str] = &["v", "vert", "vertical", "orig", "original", "verbatim", "tidal", "chart"];
