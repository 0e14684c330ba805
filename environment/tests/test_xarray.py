"""What the library saves, as xarray opens it; and what xarray saves, as the library reads it."""

import numpy as np
import pytest
import xarray as xr
from support import kernel_in

SAVE = """
var globe = Space.latLon(new double[] {60, 0, -60}, new double[] {90, 180, -90})
    .variables("T").levels("pressure", "hPa", 850, 500).surface("ps").units("K", "hPa")
    .without(p -> p.y() == 0 && p.x() == 180);
var start = LocalDateTime.of(1995, 3, 18, 0, 0);
Field at(Space space, double time) {
  return Field.of(space, p -> 1000 * p.y() + p.x() + (p.hasLevel() ? p.level() / 1000 : 0) + time);
}
for (int hour : new int[] {30, 6, 24}) {
  ResultFile.of(hour, Map.of("analysis", at(globe, hour), "spread", at(globe.only("ps"), 0)))
      .startingAt(start, Duration.ofHours(1)).save("cycle-" + hour + ".nc");
}
var box = Space.rectangle(4, 5).spacing(100, KM).periodicX()
    .variables("theta").units("K").levels("height", "km", 0, 10);
var run = Twin.of(Lorenz96.standard().on(box)).observe(Observations.all().every(0.05).noise(1.0))
    .cycles(3).seed(1).assimilate(Etkf.members(5));
ResultFile.of(run).save("run.nc");
var sites = Space.latLonPoints(new double[] {1, 2, 3}, new double[] {7, 5, 6}).variables("T");
ResultFile.of(Trajectory.of(1, new double[][] {{1, 2, 3}, {4, 5, 6}}).on(sites)).save("sites.nc");
var bent = Space.latLon(new double[][] {{1, 2}, {3, 4}}, new double[][] {{5, 6}, {7, 8}});
ResultFile.of(at(bent.variables("h"), 0)).save("bent.nc");
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("xarray")


@pytest.fixture(scope="module")
def kernel(folder):
    with kernel_in(folder) as session:
        session.value(SAVE)
        yield session


@pytest.mark.usefixtures("kernel")
def test_files_of_one_time_each_open_together(folder):
    with xr.open_mfdataset(sorted(folder.glob("cycle-*.nc")), data_vars="all") as data:
        assert data.analysis_T.dims == ("time", "level", "lat", "lon")
        assert data.analysis_ps.dims == data.spread.dims == ("time", "lat", "lon")
        units = [data[name].units for name in ("analysis_T", "spread", "level", "lat")]
        assert units == ["K", "hPa", "hPa", "degrees_north"]
        hours = (data.time - np.datetime64("1995-03-18")) / np.timedelta64(1, "h")
        assert hours.values.tolist() == [6, 24, 30]
        expected = 1000 * data.lat + data.lon + data.level / 1000 + hours
        expected = expected.where((data.lat != 0) | (data.lon != 180))
        np.testing.assert_allclose(data.analysis_T, expected.transpose(*data.analysis_T.dims))
        assert np.isnan(data.spread.encoding["_FillValue"])


def test_a_run_lies_on_its_grid(folder, kernel):
    data = xr.load_dataset(folder / "run.nc")
    assert data.analysis.dims == ("time", "level", "y", "x")
    assert (data.truth.units, data.x.units, data.level.long_name) == ("K", "km", "height")
    errors = np.sqrt(((data.analysis - data.truth) ** 2).mean(["level", "y", "x"]))
    np.testing.assert_allclose(errors, data.analysis_rmse)
    value = kernel.text("run.analyses().field(2).at(Place.at(300, 100).level(10))")
    assert data.analysis[2].sel(x=300, y=100, level=10) == pytest.approx(float(value))


@pytest.mark.usefixtures("kernel")
def test_stations_and_curved_grids_have_their_places_as_coordinates(folder):
    sites = xr.load_dataset(folder / "sites.nc")["T"]
    assert sites.dims == ("time", "station")
    assert sites.lon.values.tolist() == [7, 5, 6]
    bent = xr.load_dataset(folder / "bent.nc").h
    assert bent.dims == ("y", "x")
    np.testing.assert_array_equal(bent, 1000 * bent.lat + bent.lon)


def test_what_xarray_has_cut_and_turned_reads_back_and_shows_as_a_map(folder, kernel):
    xr.load_dataset(folder / "cycle-6.nc").transpose().to_netcdf(folder / "turned.nc")
    turned = 'DataFile.of("turned.nc").field("analysis")'
    assert kernel.text(f"{turned}.space().equals(globe)") == "true"
    assert kernel.text(f"Arrays.equals({turned}.values(), at(globe, 6).values())") == "true"
    assert "image/png" in kernel.value(turned)
    xr.load_dataset(folder / "run.nc").isel(x=slice(3)).to_netcdf(folder / "cut.nc")
    assert kernel.text('DataFile.of("cut.nc").fields("truth").space().isPeriodicX()') == "false"
