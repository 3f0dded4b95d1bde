"""What is refused by default, and how to say that it is meant."""

import pickle
import resource
import warnings

import numpy as np
import pytest

import tmerc

ETRS89_ZONE_33 = tmerc.Projection(25833)
TO_ZONE_33 = tmerc.Transformer.from_crs(4258, 25833)


@pytest.mark.parametrize(
    "make",
    [
        lambda **options: tmerc.Projection(27700, **options),
        lambda **options: tmerc.fit(27700, tolerance="1 m", **options),
        lambda **options: tmerc.table(projection=True, crs=27700, format="python", **options),
    ],
)
def test_positions_must_say_their_datum(make):
    with pytest.raises(ValueError, match=r'from GPS.*shift="none"'):
        make()
    assert make(shift="none")


def test_the_own_datum_gives_the_published_point():
    # The worked example of the Ordnance Survey's guide to coordinate systems.
    grid = pickle.loads(pickle.dumps(tmerc.Projection(27700, shift="none")))
    point = grid.forward(lat=52 + 39 / 60 + 27.2531 / 3600, lon=1 + 43 / 60 + 4.5177 / 3600)
    assert point == pytest.approx((651409.903, 313177.270), abs=1e-3)
    assert tmerc.advise(crs=27700, tolerance="1 mm")["order"] == 3
    with pytest.raises(ValueError, match="Transformer"):
        tmerc.Projection(27700, shift="EPSG:1314")


@pytest.mark.parametrize(
    ("call", "good", "bad", "cause"),
    [
        (lambda a, b, **options: ETRS89_ZONE_33.forward(lat=a, lon=b, **options), (52.5, 13.4), (13.4, 52.5), "swapping"),
        (lambda a, b, **options: ETRS89_ZONE_33.forward(lat=a, lon=b, **options), (52.5, 13.4), (52.5, -999), "longitude"),
        (ETRS89_ZONE_33.reverse, (391390, 5817855), (52.5, 13.4), "degrees"),
        (tmerc.Projection(25832).reverse, (5e5, 55e5), (35e5, 55e5), "prefix"),
        (lambda a, b, **options: tmerc.utm.forward(lat=a, lon=b, **options), (52.5, 13.4), (52.5, -999), "longitude"),
        (lambda a, b, **options: tmerc.utm.reverse(a, b, 32, True, **options), (534800, 5534668), (2534668, 534800), "swapping"),
    ],
)
def test_a_point_that_a_slip_explains_is_a_bad_point(call, good, bad, cause):
    both = np.array([good, bad]).T
    with pytest.warns(tmerc.AreaWarning, match=f"1 point is refused.*{cause}"):
        assert np.isnan(call(*both)[0]).tolist() == [False, True]
    with pytest.warns(tmerc.AreaWarning, match=cause):
        assert np.isnan(call(*bad)[0])
    with pytest.raises(tmerc.PointError, match=f"index 1.*{cause}"):
        call(*both, errors="raise")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tmerc.AreaWarning)
        assert np.isfinite(call(*both, errors="raise", as_given=True)[0]).all()


def test_a_transformer_refuses_slips_and_takes_distant_points():
    with pytest.raises(tmerc.PointError, match="swapping"):
        TO_ZONE_33.transform(13.4, 52.5, errcheck=True)
    with pytest.warns(tmerc.AreaWarning, match="far outside"):
        assert TO_ZONE_33.transform(13.4, 52.5, as_given=True) == pytest.approx((4844926.7125, 1851140.5867), abs=1e-3)
    with pytest.warns(tmerc.AreaWarning, match="far outside"):
        assert TO_ZONE_33.transform(40.4, -3.7) == pytest.approx((-1091042.1053, 4643749.839), abs=1e-3)
    with pytest.warns(tmerc.AreaWarning, match="outside the area of use of every datum shift"):
        assert tmerc.Transformer.from_crs(4326, 29903).transform(45.5, -3) == (np.inf, np.inf)


def test_an_output_file_is_whole_or_as_it_was(tmp_path):
    path = tmp_path / "site.prj"
    path.write_text("EPSG:32633")
    with pytest.raises(ValueError, match="would be lost"):
        tmerc.fit(path, tolerance="1 m", bounds=(13, 52, 14, 53), output_file=path)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        with pytest.raises(OSError, match="cannot write"):
            tmerc.table(order=12, output_file=path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert path.read_text() == "EPSG:32633" and list(tmp_path.iterdir()) == [path]
