"""Writes the NetCDF and .npy files in this folder with the tools that users have."""

from pathlib import Path

import netCDF4
import numpy as np
import pandas as pd
import xarray as xr

HERE = Path(__file__).parent
CALENDARS = ["standard", "proleptic_gregorian", "julian", "noleap", "all_leap", "360_day"]


def grids() -> None:
    """sst[time, lat, lon] = 100 time + 10 lat + lon, by index, with one gap."""
    time, lat, lon = np.indices((5, 2, 3))
    sst = 100.0 * time + 10 * lat + lon
    sst[1, 0, 2] = np.nan
    data = xr.Dataset(
        {
            "sst": (("time", "lat", "lon"), sst, {"units": "°C"}),
            "flow": (("station", "time"), [[1.5, 2, 3, 4, 5], [6, 7, 8, 9, np.nan]]),
            "depth": (("lat", "lon"), np.ones((2, 3))),
        },
        {
            "time": pd.date_range("2020-02-28 06:00", periods=5, freq="12h"),
            "lat": np.float32([-10.1, 20]),
            "lon": [0, 5, 10],
            "station": ["Aswan", "Köln"],
        },
        {"title": "A small grid"},
    )
    packed = {"dtype": "i2", "scale_factor": 0.5, "add_offset": 200.0, "_FillValue": -32768}
    chunked = packed | {"zlib": True, "shuffle": True, "chunksizes": (2, 2, 2), "fletcher32": True}
    data.to_netcdf(HERE / "grid-cdf1.nc", engine="scipy", format="NETCDF3_CLASSIC")
    for name, form, encoding in [
        ("cdf2", "NETCDF3_64BIT", packed),
        ("cdf5", "NETCDF3_64BIT_DATA", packed),
        ("netcdf4", "NETCDF4", chunked),
    ]:
        data.drop_vars([] if form == "NETCDF4" else "flow").to_netcdf(
            HERE / f"grid-{name}.nc",
            engine="netcdf4",
            format=form,
            encoding={"sst": encoding},
            unlimited_dims=["time"],
        )
    data.to_netcdf(HERE / "grid-h5netcdf.nc", engine="h5netcdf", encoding={"sst": chunked})


def conventions(name: str, form: str) -> None:
    with netCDF4.Dataset(HERE / name, "w", format=form) as file:
        file.createDimension("time", None)

        def add(
            name: str, kind: str, values: list[float], fill: int | None, **more: object
        ) -> None:
            variable = file.createVariable(name, kind, ("time",), fill_value=fill, chunksizes=(1,))
            variable.set_auto_maskandscale(False)
            variable.setncatts(more)
            variable[: len(values)] = values

        add("time", "f8", [0, 1, 2, 3], None, units="hours since 1990-1-1 0:0:0 -6:00")
        add("unsigned", "i1", [1, -56, -1, 127], -1, _Unsigned="true", scale_factor=0.5)
        add("marked", "f4", [1, -99.99, 3, 4], None, missing_value=-99.99)
        add("ranged", "i2", [5, 101, -1, 100], None, valid_range=np.int16([0, 100]))
        add("unfinished", "f4", [1, 2], None)
        add("holed", "i4", [7], None)
        file["holed"][3] = 8


def calendars() -> None:
    """Beside each count of days stands the date that cftime gives for it."""
    days = [0, 59, 60.25, 365, 30225, 30226, 30230, 73109, 171664.5, 190000]
    with netCDF4.Dataset(HERE / "calendars.nc", "w", format="NETCDF3_CLASSIC") as file:
        file.createDimension("n", len(days))
        file.createVariable("x", "i2", ("n",))[:] = range(len(days))
        for calendar in CALENDARS:
            time = file.createVariable(calendar, "f8", ("n",))
            time.setncatts({"units": "days since 1500-01-01", "calendar": calendar})
            time[:] = days
            dates = netCDF4.num2date(days, time.units, calendar)
            file.setncattr(calendar, " ".join(date.isoformat() for date in dates))


def archives() -> None:
    days = np.array(["2020-02-28", "2020-02-29", "2020-03-02"], "M8[D]")
    np.savez_compressed(
        HERE / "named.npz",
        state=np.arange(12, dtype="f4").reshape(3, 2, 2),
        time=days,
        level=np.array([1.5, np.nan, 4]),
        depths=np.array([10, 20]),
        dt=0.05,
        settings=np.array([{}]),
    )
    np.savez(HERE / "unnamed.npz", np.array([[3, 1], [2, 5]]), np.array([7, 8, 9]))


def arrays() -> None:
    table = np.array([[0, 1.5, -2], [1, np.nan, 4], [3, 0.25, 6]])
    np.save(HERE / "f8.npy", table)
    np.save(HERE / "f4-fortran-big.npy", np.asfortranarray(table.astype(">f4")))
    np.save(HERE / "f2.npy", table.astype("f2"))
    np.save(HERE / "u1-cube.npy", np.arange(200, 208, dtype="u1").reshape(2, 2, 2))
    np.save(HERE / "objects.npy", np.array([{}]))
    rows = [("2020-03-01", "Köln", 2.5), ("2020-02-29", "Köln", 1), ("2020-02-29", "Aswan", 7)]
    np.save(HERE / "records.npy", np.array(rows, [("day", "M8[D]"), ("site", "U5"), ("x", "f4")]))


grids()
conventions("conventions-cdf1.nc", "NETCDF3_CLASSIC")
conventions("conventions-netcdf4.nc", "NETCDF4")
calendars()
archives()
arrays()
