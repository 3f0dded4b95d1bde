"""Datum shifts beside pyproj."""

import array
import pickle
import re

import geopandas
import numpy as np
import pyproj
import pytest
import shapely

import tmerc

pytestmark = pytest.mark.filterwarnings("ignore::tmerc.AreaWarning", "ignore:Best transformation")


@pytest.mark.parametrize("always_xy", [False, True])
@pytest.mark.parametrize(
    ("source", "target", "name", "lon", "lat"),
    [
        (4326, 27700, "WGS 84 (6)", -1.5, 52.5),
        (31467, 25832, "ETRS89 (3)", 9.2, 50.1),
        (3857, 2193, "", 174.7, -41.3),
        (28355, 7855, "GDA2020 (1)", 146.0, -37.0),
        (4807, 32631, "WGS 84 (1)", 2.5, 47.0),
        (31281, 4326, "WGS 84", 10.2, 47.2),
        (4326, 2053, "", 29.2, -26.0),
    ],
)
def test_replaces_pyproj(source, target, name, lon, lat, always_xy):
    ours = tmerc.Transformer.from_crs(source, target, always_xy=always_xy)
    group = pyproj.transformer.TransformerGroup(source, target, always_xy=always_xy).transformers
    given = pyproj.Transformer.from_crs(4326, source, always_xy=always_xy).transform(*((lon, lat) if always_xy else (lat, lon)))
    ours.transform(*given)
    assert name in ours.description
    own = ours.description.removeprefix("the inverse of ").split(",")[0]
    peer = next((one for one in group if own in one.description), group[0])
    for direction, point in ("FORWARD", given), (pyproj.enums.TransformDirection.INVERSE, peer.transform(*given)):
        expected = peer.transform(*point, direction=direction)
        # PROJ rounds the meridian of Paris by a quarter of a millimetre.
        within = (1e-9 if abs(expected[0]) < 400 else 1e-4) * (5 if source == 4807 else 1)
        for kind in float, lambda value: [value], lambda value: (value,), lambda value: np.full((2, 700), value):
            found = ours.transform(*map(kind, point), direction=direction)
            assert type(found[0]) is type(kind(0))
            np.testing.assert_allclose(found, list(map(kind, expected)), rtol=0, atol=within)


def test_what_it_tells_and_what_it_refuses():
    move = pickle.loads(pickle.dumps(tmerc.Transformer.from_crs(4326, 27700, shift=1314)))
    assert "EPSG:1314" in move.operation and move.accuracy == 2
    by_place = tmerc.Transformer.from_crs(4326, 26711)
    by_place.transform([36.17, 50.0], [-115.14, -117.0])
    assert by_place.operation.count("EPSG:") == 2 and by_place.accuracy == 8
    assert all(any(name in note for note in by_place.notes) for name in ("us_noaa_conus.tif", "ca_nrc_ntv2_0.tif"))
    np.testing.assert_array_equal(move.transform([91, np.nan], [0, 0], [5, 6]), [[np.inf, np.nan]] * 2 + [[5, 6]])
    with pytest.raises(tmerc.PointError, match="latitude"):
        move.transform(91, 0, errcheck=True)
    with pytest.warns(tmerc.AreaWarning, match="swapping"):
        assert move.transform(-1.5, 52.5) == (np.inf, np.inf)
    np.testing.assert_allclose(move.transform(*np.radians([52.5, -1.5]), radians=True), move.transform(52.5, -1.5))
    with pytest.raises(ValueError, match='shift="none"'):
        tmerc.Transformer.from_crs(4326, "+proj=tmerc +ellps=bessel")
    with pytest.raises(ValueError, match="Lambert"):
        tmerc.Transformer.from_crs(2154, 4326)


def test_to_crs_keeps_all_else():
    shapes = [shapely.Point(-1.5, 52.5, 7), shapely.box(-2, 52, -1, 53), None, shapely.Point()]
    frame = geopandas.GeoDataFrame({"place": shapes, "n": range(4)}, index=list("dcbb"), geometry="place", crs=4326)
    found = tmerc.to_crs(frame, 27700)
    assert found.crs == 27700 and frame.crs == 4326 and found.columns.tolist() == ["place", "n"]
    assert found.index.equals(frame.index) and found.place.iloc[0].z == 7 and not found.place.iloc[1].has_z
    assert found.place.iloc[2] is None and found.place.iloc[3].is_empty
    assert shapely.equals_exact(found.place.array[:2], frame.to_crs(27700).place.array[:2], 1e-3).all()
    assert tmerc.to_crs(frame.place, 27700).geom_equals_exact(found.place, 0, align=False).iloc[:2].all()


def test_to_crs_keeps_m_and_names_the_row():
    texts = ["POINT ZM (9 52 7 1)", "MULTIPOLYGON ZM (((9 52 1 2, 10 52 3 4, 9 53 5 6, 9 52 1 2)))", "LINESTRING M (9 52 8, 10 52 9)"]
    shapes = geopandas.GeoSeries.from_wkt(texts, crs=4326)
    before, after = (shapely.get_coordinates(one.array, include_z=True, include_m=True) for one in (shapes, tmerc.to_crs(shapes, 32632)))
    np.testing.assert_array_equal(after[:, 2:], before[:, 2:])
    expected = pyproj.Transformer.from_crs(4326, 32632, always_xy=True).transform(*before.T[:2])
    np.testing.assert_allclose(after.T[:2], expected, rtol=0, atol=1e-6)
    for bad in "POINT (9 95)", "POINT Z (9 95 1)", "POINT M (9 95 1)":
        with pytest.raises(tmerc.PointError) as caught:
            tmerc.to_crs(geopandas.GeoSeries.from_wkt(["LINESTRING (9 52, 9 53, 9 54)", *texts, bad], crs=4326), 32632)
        assert caught.value.index == (4,)


@pytest.mark.parametrize(
    ("source", "target", "height"),
    [
        ("EPSG:26910+6360", "EPSG:26910+5703", 1000 * 1200 / 3937),
        ("EPSG:26910+5703", "EPSG:26910+6357", -1000),
        ("EPSG:26910+6360", "EPSG:26910", 1000),
    ],
)
def test_heights_change_their_unit_and_direction(source, target, height):
    move = tmerc.Transformer.from_crs(source, target)
    assert move.transform(5e5, 5e6, 1000)[2] == pytest.approx(height, rel=1e-15)
    assert move.transform([5e5], [5e6], [height], direction="INVERSE")[2] == pytest.approx([1000], rel=1e-15)
    assert next(move.itransform([(5e5, 5e6, 1000)]))[2] == pytest.approx(height, rel=1e-15)
    moved = tmerc.to_crs(geopandas.GeoSeries([shapely.Point(5e5, 5e6, 1000)], crs=source), target)
    assert moved.z.iloc[0] == pytest.approx(height, rel=1e-15)


def test_heights_from_another_surface_are_refused():
    move = tmerc.Transformer.from_crs("EPSG:26910+5702", "EPSG:26910+5703")
    assert move.transform(5e5, 5e6) == pytest.approx((5e5, 5e6))
    with pytest.raises(ValueError, match="heights are measured from"):
        move.transform(5e5, 5e6, 1000)


def test_a_pickle_holds_its_definitions(tmp_path):
    path = tmp_path / "site.prj"
    path.write_text(pyproj.CRS(27700).to_wkt("WKT1_ESRI"))
    move = tmerc.Transformer.from_crs(4326, path)
    held = pickle.dumps(move)
    path.write_text(pyproj.CRS(32630).to_wkt("WKT1_ESRI"))
    assert pickle.loads(held).transform(52, -1) == move.transform(52, -1)


def test_the_edges_of_web_mercator_stay_apart():
    edges = [-20037508.342789244, 20037508.342789244, 20037508.343]
    assert tmerc.Transformer.from_crs(3857, 4326, always_xy=True).transform(edges, [0] * 3)[0] == pytest.approx([-180, 180, 180])
    assert tmerc.Transformer.from_crs(4326, 3857, always_xy=True).transform([-180, 180], [0, 0])[0] == pytest.approx(edges[:2])


CONTAINERS = [
    lambda values: float(values[0]),
    list,
    tuple,
    np.array,
    lambda values: np.array(values).reshape(3, 1),
    lambda values: array.array("d", values),
]


def test_seeded_calls_give_what_pyproj_gives():
    seeded = np.random.default_rng(29)
    for _ in range(400):
        code = int(seeded.choice([2193, 3006, 25832, 27700, 31467, 2180, 3067, 2236, 3857]))
        form = seeded.choice(["WKT2_2019", "WKT1_GDAL", "WKT1_ESRI"])
        target = pyproj.CRS(code).to_wkt(form)
        if form == "WKT1_GDAL" and seeded.random() < 0.5:
            target = re.sub(r',AXIS\[[^]]*\]', "", target)
        always_xy, inplace, errcheck = (bool(flag) for flag in seeded.random(3) < 0.5)
        west, south, east, north = pyproj.CRS(code).area_of_use.bounds
        lon, lat = (west + east) / 2 + seeded.uniform(-0.2, 0.2, 3), (south + north) / 2 + seeded.uniform(-0.2, 0.2, 3)
        # With `errcheck`, pyproj raises on NaN wherever it has several operations.
        lon[2] = np.nan if seeded.random() < 0.3 and not (errcheck and code in (27700, 31467, 2236)) else lon[2]
        kind = seeded.integers(len(CONTAINERS))
        kinds = (kind, 3 if kind == 4 and seeded.random() < 0.5 else kind)
        calls = []
        for library in tmerc, pyproj:
            given = [CONTAINERS[kind](values) for kind, values in zip(kinds, (lon, lat) if always_xy else (lat, lon), strict=True)]
            move = library.Transformer.from_crs(4326, target, always_xy=always_xy)
            calls.append([*given, *move.transform(*given, inplace=inplace, errcheck=errcheck)])
        for ours, theirs in zip(*calls, strict=True):
            assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs))
            # For NaN, pyproj gives NaN or inf, by how many operations it has.
            np.testing.assert_allclose(ours, np.where(np.isinf(theirs), np.nan, theirs), rtol=0, atol=1e-3, err_msg=target)
