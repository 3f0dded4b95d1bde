import doctest
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pyproj
import pytest

import tmerc

ROOT = Path(__file__).parents[2]
CODES = [2193, 27700, 32633, 32756, 25832, 31467, 3006, 3067, 2157, 28355, 2236, 6677, 2048, 3763, 2180, 22185, 4547]


@pytest.mark.filterwarnings("ignore::tmerc.DatumWarning")
@pytest.mark.parametrize("code", CODES)
def test_agrees_with_pyproj(code):
    crs = pyproj.CRS(code)
    west, south, east, north = crs.area_of_use.bounds
    chance = np.random.default_rng(code)
    lat, lon = chance.uniform(south, north, 500), chance.uniform(west, east, 500)
    x, y = pyproj.Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True).transform(lon, lat)
    factors = pyproj.Proj(crs).get_factors(lon, lat)
    for projection in (tmerc.Projection(code, shift="none"), tmerc.Projection(crs, shift="none")):
        found = projection.forward(lat=lat, lon=lon, factors=True)
        np.testing.assert_allclose(found[:2], [x, y], rtol=0, atol=1e-7)
        np.testing.assert_allclose(found.scale, factors.meridional_scale, rtol=1e-8)
        np.testing.assert_allclose(projection.reverse(x, y), [lat, lon], rtol=0, atol=1e-12)


@pytest.mark.shared
def test_reference_points_within_nanometres():
    rows = [line.split() for line in (ROOT / "../shared/reference/wgs84-3900km.txt").read_text().splitlines()]
    rows = [row for row in rows if row and not row[0].startswith("#")]
    lat, lon, x, y, _, scale = np.array(rows, float).T
    found = tmerc.Projection(scale=0.9996).forward(lat=lat, lon=lon)
    gaps = [
        np.hypot(float(Decimal(e) - Decimal(row[2])), float(Decimal(n) - Decimal(row[3])))
        for e, n, row in zip(*found, rows, strict=True)
    ]
    usual = (lat >= 0) & (x < 3.9e6) & (y < 1e7)
    assert usual.sum() > 100 and (gaps / scale)[usual].max() < 5e-9


def test_far_points_leave_the_series():
    with pytest.warns(tmerc.AreaWarning):
        found = tmerc.Projection(32631).forward(lat=1.0, lon=89.0)
    np.testing.assert_allclose(found, [500e3 + 0.9996 * 21945906.165, 0.9996 * 3787100.686], rtol=0, atol=1e-3)


def test_each_call_warns_of_its_own_points():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        britain = tmerc.Projection(27700, shift="none")
        for _ in range(3):
            britain.forward(lat=-2.0, lon=52.0)
    assert [one.category for one in caught] == 3 * [tmerc.AreaWarning]
    assert "swapping" in str(caught[1].message) and caught[1].filename == __file__


def test_bad_definitions():
    with pytest.raises(ValueError, match="3857"):
        tmerc.Projection(3857)
    with pytest.raises(ValueError, match="scale"):
        tmerc.Projection(scale=-1)
    with pytest.raises(TypeError, match="either"):
        tmerc.Projection(32633, scale=1)


def test_utm_across_zones_and_the_equator():
    chance = np.random.default_rng(1)
    lat, lon = chance.uniform(-8, 8, 3000), chance.uniform(-10, 10, 3000)
    found = tmerc.utm.forward(lat=lat, lon=lon)
    assert (found.zone == (lon + 186) // 6).all() and (found.north == (lat >= 0)).all()
    codes = np.where(found.north, 32600, 32700) + found.zone
    for code in np.unique(codes):
        here = codes == code
        expected = pyproj.Transformer.from_crs(4326, int(code)).transform(lat[here], lon[here])
        np.testing.assert_allclose([found.easting[here], found.northing[here]], expected, rtol=0, atol=2e-8)
    np.testing.assert_allclose(tmerc.utm.reverse(*found), [lat, lon], rtol=0, atol=1e-12)


def test_utm_forced_and_refused():
    assert tmerc.utm.forward(lat=[60, 60, 85], lon=[3, 12, 0]).zone.tolist() == [32, 33, 0]
    assert tmerc.utm.forward(lat=[60, -1], lon=5, zone=33).north.tolist() == [True, False]
    with pytest.raises(tmerc.PointError, match="polar"):
        tmerc.utm.forward(lat=85, lon=0, errors="raise")
    with pytest.raises(TypeError, match="ambiguous"):
        tmerc.utm.reverse(500e3, 0, 55, "S")


def test_utm_checks_what_the_command_checks():
    with pytest.warns(tmerc.AreaWarning, match="swapping"):
        tmerc.utm.reverse(5_817_855.0, 391_390.0, 33, True)
    with pytest.warns(tmerc.AreaWarning, match="degrees"):
        tmerc.utm.reverse([13.4], [52.5], 33, True)
    with pytest.warns(tmerc.AreaWarning, match="missing value"):
        assert np.isnan(tmerc.utm.forward(lat=10, lon=-999).easting)
    with pytest.raises(tmerc.PointError, match="pole"):
        tmerc.utm.reverse(500e3, 10.5e6, 33, True, errors="raise")


def test_utm_hemispheres_bands_and_codes():
    np.testing.assert_array_equal(tmerc.utm.reverse(500e3, [0, 1e7, 0], 31, [1, 0, None]).lat, [0, 0, np.nan])
    assert tmerc.utm.reverse([], [], [], []).lat.shape == (0,)
    points = tmerc.utm.forward(lat=[-80, -0.1, 0, 48, 84, 85], lon=10.5)
    assert points.band.tolist() == ["C", "M", "N", "U", "X", ""]
    assert points.epsg.tolist() == [32732, 32732, 32632, 32632, 32633, 0]
    point = tmerc.utm.forward(lat=-33.9, lon=151.2)
    assert (point.band, point.epsg) == ("H", 32756)


@pytest.mark.filterwarnings("ignore::tmerc.DatumWarning")
@pytest.mark.parametrize("code", CODES)
def test_wkt_is_the_same_system_to_pyproj(code):
    projection = tmerc.Projection(code, shift="none")
    read = pyproj.CRS(projection.to_wkt())
    assert tmerc.Projection(read, shift="none") == projection and read.to_json_dict()["id"]["code"] == code
    same = pyproj.Transformer.from_crs(code, read, always_xy=True).transform(5e5, 1e6)
    np.testing.assert_allclose(same, [5e5, 1e6], rtol=0, atol=1e-6)


def test_projections_are_equal_by_their_parameters():
    own = tmerc.Projection(central_meridian=15, scale=0.9996, false_easting=500e3)
    assert {own, tmerc.Projection(32633), tmerc.Projection(**own.parameters)} == {own} != {tmerc.Projection(32733)}
    assert "central_meridian=15.0" in repr(tmerc.Projection(32633))
    assert tmerc.Projection(unit="us-ft").unit == 1200 / 3937
    with pytest.raises(ValueError, match="us-ft"):
        tmerc.Projection(unit="feet")


def test_the_pipeline_takes_any_ellipsoid_and_words_remedies_as_keywords():
    assert tmerc.series("radius", 2, a=1, f=Fraction(1, 10)) == [(0, 0, 1 + Fraction(1, 19) ** 2 / 4)]
    assert tmerc.table(a=6378388, f="1/297", format="csv") == tmerc.table(ellipsoid="intl", format="csv")
    assert tmerc.advise(order=3, distance="1000 km", a=6e6, f=0.1)["ellipsoid"]["f"] == "1/10"
    with pytest.raises(ValueError, match='precision="extended"'):
        tmerc.advise(tolerance="0.1 nm", distance="1 km")
    with pytest.raises(ValueError, match="no keyword"):
        tmerc.table(odrer=3)


def test_keywords_are_taken_by_their_types():
    as_text = tmerc.advise(order="3", bounds="13E,52N,14:30E,53N", central_meridian="14E")
    assert tmerc.advise(order=np.int64(3), bounds=np.array([13, 52, 14.5, 53]), central_meridian=14) == as_text
    assert tmerc.advise(order=3, bounds=["13E", 52, "14:30E", 53], central_meridian=14.0) == as_text
    assert tmerc.advise(tolerance=0.001, zone=33) == tmerc.advise(tolerance="1 mm", zone="33")
    for name, value in [
        ("order", True), ("order", 2.5), ("order", -1), ("tolerance", -1.0), ("tolerance", float("nan")),
        ("bounds", (13, 52, 14)), ("bounds", 13), ("zone", 61), ("series", [1]), ("precision", 32),
    ]:
        with pytest.raises(ValueError, match=f"^{name}="):
            tmerc.advise(**{name: value})


def test_the_pipeline():
    assert tmerc.series("beta", 4)[-1] == (4, 4, Fraction(4397, 161280))
    assert tmerc.series("meridian-arc", 2, variable="e2")[2].value == Fraction(-3, 64)
    fitted = {}
    exec(tmerc.fit(32633, tolerance=1e-3), fitted)  # noqa: S102
    expected = tmerc.Projection(32633).forward(lat=52.5, lon=13.4)
    np.testing.assert_allclose(fitted["forward"](52.5, 13.4), expected, rtol=0, atol=1e-3)
    with pytest.raises(ValueError, match="from 1 to 100"):
        tmerc.table(order=0)


def test_a_template_and_an_annex_go_to_their_files(tmp_path):
    template, output = tmp_path / "row.jinja", tmp_path / "row.txt"
    template.write_text("{% for term in series[0].terms %}{{ term.numerator }}/{{ term.denominator }} {% endfor %}")
    tmerc.table("geodesic-a1", order=4, template=template, output_file=output)
    assert output.read_text().split() == ["1/1", "1/4", "1/64"]
    template.write_text("\n{{ unknown }}")
    with pytest.raises(ValueError, match="2"):
        tmerc.table("alpha", template=template, output_file=output)
    assert output.read_text().startswith("1/1")
    tmerc.annex(32633, order=4, format="html", output_file=tmp_path / "annex.html")
    assert "EPSG:32633" in (tmp_path / "annex.html").read_text(encoding="utf-8")


def test_the_examples_run():
    results = [doctest.testmod(module) for module in (tmerc, tmerc.utm, tmerc._projection, tmerc._pipeline, tmerc._transformer)]
    results += [doctest.testfile(str(ROOT / page), module_relative=False) for page in ("docs/python.md", "README.md")]
    assert all(result.attempted and not result.failed for result in results)
