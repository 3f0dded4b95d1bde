"""Datum shifts beside pyproj."""

import pickle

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
        (31467, 25832, "ETRS89 (2)", 9.2, 50.1),
        (3857, 2193, "", 174.7, -41.3),
        (28355, 7855, "GDA2020 (1)", 146.0, -37.0),
        (4807, 32631, "WGS 84 (1)", 2.5, 47.0),
        (31281, 4326, "WGS 84", 10.2, 47.2),
        (4326, 2053, "", 29.2, -26.0),
    ],
)
def test_replaces_pyproj(source, target, name, lon, lat, always_xy):
    ours = tmerc.Transformer.from_crs(source, target, always_xy=always_xy)
    assert name in ours.description
    group = pyproj.transformer.TransformerGroup(source, target, always_xy=always_xy).transformers
    own = ours.description.removeprefix("the inverse of ").split(",")[0]
    peer = next((one for one in group if own in one.description), group[0])
    given = pyproj.Transformer.from_crs(4326, source, always_xy=always_xy).transform(*((lon, lat) if always_xy else (lat, lon)))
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
    assert "EPSG:1314" in move.operation and move.accuracy == 2 and "OSTN15" in move.notes[1]
    np.testing.assert_array_equal(move.transform([91, np.nan], [0, 0], [5, 6]), [[np.inf, np.nan]] * 2 + [[5, 6]])
    with pytest.raises(tmerc.PointError, match="latitude"):
        move.transform(91, 0, errcheck=True)
    with pytest.warns(tmerc.AreaWarning, match="swapping"):
        move.transform(-1.5, 52.5)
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
