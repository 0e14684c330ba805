"""Writes the files under fields/ and stations/. A value tells where it belongs: see `value`."""

from pathlib import Path

import netCDF4
import numpy as np
from numpy.typing import ArrayLike

HERE = Path(__file__).parent
NORTH = {"units": "degrees_north"}
EAST = {"units": "degrees_east"}
HOURS = {"units": "hours since 2000-01-01", "standard_name": "time"}
Variable = tuple[str, ArrayLike, dict[str, object]]


def value(lat: ArrayLike, lon: ArrayLike, hour: ArrayLike = 0) -> np.ndarray:
    return np.add(lat, np.mod(lon, 360) / 10) + np.multiply(hour, 10)


def write(name: str, variables: dict[str, Variable], hdf: bool = False, **settings: str) -> None:
    """Each variable has the names of its dimensions, its values and its attributes."""
    with netCDF4.Dataset(HERE / name, "w", format="NETCDF4" if hdf else "NETCDF3_CLASSIC") as file:
        file.setncatts(settings)
        for key, (names, given, attributes) in variables.items():
            values = np.asarray(given)
            if values.dtype.kind == "S":
                values = values.astype("S20").reshape((*values.shape, 1)).view("S1")
            axes = names.split() + ["letter"] * (values.dtype.kind == "S")
            for axis, length in zip(axes, values.shape, strict=True):
                if axis not in file.dimensions:
                    file.createDimension(axis, length)
            kind = {"f": "f8", "i": "i4", "S": "S1", "U": str}[values.dtype.kind]
            packed = "scale_factor" in attributes
            fill = -32767 if packed else -9999 if kind == "f8" and np.isnan(values).any() else None
            variable = file.createVariable(key, "i2" if packed else kind, axes, fill_value=fill)
            variable.setncatts(attributes)
            if kind is str and not axes:
                variable[...] = str(values)
            elif kind == "f8":
                variable[...] = np.ma.array(np.nan_to_num(values), mask=np.isnan(values))
            else:
                variable[...] = values


def reanalysis(name: str, hours: list[int], shift: float = 0) -> None:
    """Packed, north first, across the date line, with land, a gap and its dimensions shuffled."""
    lat, lon, levels = (
        np.array([20.0, 10, 0]) + shift,
        np.array([160.0, 170, -180, -170]),
        [850, 500],
    )
    surface = value(lat[:, None], lon, np.array(hours)[:, None, None])
    surface[:, 0, 1] = np.nan
    deep = np.stack([surface, surface + 500], axis=1)
    deep[np.array(hours) == 6, 0, 2, 3] = np.nan
    packing = {"units": "K", "scale_factor": 0.1, "add_offset": 200.0}
    variables = {
        "ps": ("time lat lon", surface, {"units": "hPa"}),
        "T": ("lon level time lat", deep.transpose(3, 1, 0, 2), packing),
        "time": ("time", hours, HOURS),
        "level": ("level", levels, {"units": "hPa"}),
        "lat": ("lat", lat, NORTH),
        "lon": ("lon", lon, EAST),
    }
    write(f"fields/{name}.nc", variables, hdf=name == "early")


def grids() -> None:
    """Several grids in one file, so that each variable must find its own."""
    lat = np.array([[50.0, 51, 52], [55, 56, 57]])
    lon = np.array([[175.0, -178, np.nan], [174, -179, -172]])
    round_lon = np.array([0.0, 90, 180, 270, 360])
    odd_lon = np.array([0.0, 10, 340, 350])
    pole = {
        "grid_mapping_name": "rotated_latitude_longitude",
        "grid_north_pole_latitude": 39.25,
        "grid_north_pole_longitude": -162.0,
    }
    cells = np.array([[10.0, -20, 30], [100, 200, 300]])
    variables = {
        "curved": ("i j", np.nan_to_num(value(lat, lon)).T, {"coordinates": "glon glat"}),
        "glat": ("j i", lat, NORTH),
        "glon": ("j i", lon, EAST),
        "cyclic": ("lat lon", value([[-30], [30]], round_lon), {}),
        "unsorted": ("lat lon2", value([[-30], [30]], odd_lon), {}),
        "lat": ("lat", [-30.0, 30], {}),
        "lon": ("lon", round_lon, {}),
        "lon2": ("lon2", odd_lon, EAST),
        "mesh": ("cell", value(*cells), {"coordinates": "clon clat"}),
        "clat": ("cell", np.radians(cells[0]), {"standard_name": "latitude", "units": "radian"}),
        "clon": ("cell", np.radians(cells[1]), {"standard_name": "longitude", "units": "radian"}),
        "flat": ("x y", value([0, 5], [[0], [20], [40]]), {}),
        "x": ("x", [0.0, 20, 40], {"units": "kilometers"}),
        "y": ("y", [0.0, 5], {"units": "km"}),
        "rotated": ("rlat rlon", np.ones((2, 2)), {"grid_mapping": "pole"}),
        "rlat": ("rlat", [-23.375, 0], {"standard_name": "grid_latitude", "units": "degrees"}),
        "rlon": ("rlon", [-28.375, 0], {"standard_name": "grid_longitude", "units": "degrees"}),
        "pole": ("", 0, pole),
        "marked": ("lat lon2", [[1.0, 2, 3, -999], [2, 3, 4, 5]], {}),
        "members": ("member run lat lon2", np.arange(32.0).reshape(2, 2, 2, 4), {}),
    }
    write("fields/grids.nc", variables)


def stations() -> None:
    """The same five reports in every layout."""
    names, lat, lon = (
        np.array([b"A", b"007", b"C"]),
        np.array([10.0, 20, 30]),
        np.array([5.0, -60, 170]),
    )
    who, hour = np.array([0, 0, 1, 2, 2]), np.array([0, 6, 6, 0, 6])
    seen = value(lat[who], lon[who], hour)
    sites = {
        "name": ("station", names, {"cf_role": "timeseries_id"}),
        "lat": ("station", lat, NORTH),
        "lon": ("station", lon, EAST),
    }

    def listed(order: ArrayLike) -> dict[str, Variable]:
        return {"time": ("obs", hour[order], HOURS), "T": ("obs", seen[order], {"units": "K"})}

    def table(values: np.ndarray, fill: object) -> np.ndarray:
        """A row for each station, filled from the left."""
        full = np.full((3, 2), fill, dtype=values.dtype)
        full[who, [0, 1, 0, 0, 1]] = values
        return full

    plain, shuffled = np.arange(5), np.array([3, 0, 4, 2, 1])
    each = {
        "id": ("obs", names[who], {}),
        "y": ("obs", lat[who], NORTH),
        "x": ("obs", lon[who], EAST),
    }
    write("stations/point.nc", each | listed(plain), featureType="point")
    counts = {"size": ("station", [2, 1, 2], {"sample_dimension": "obs"})}
    write("stations/contiguous.nc", sites | counts | listed(plain), featureType="timeSeries")
    owners = {"owner": ("obs", who[shuffled], {"instance_dimension": "station"})}
    strings = {"name": ("station", names.astype(str), {"cf_role": "timeseries_id"})}
    write("stations/indexed.nc", sites | strings | owners | listed(shuffled), hdf=True)
    full = value(lat, lon, [[0], [6]])
    full[0, 1] = np.nan
    shared = {"time": ("time", [0, 6], HOURS), "T": ("time station", full, {})}
    write("stations/orthogonal.nc", sites | shared, featureType="timeSeries")
    own = {
        "time": ("station obs", table(hour.astype(float), np.nan), HOURS),
        "T": ("station obs", table(seen, np.nan), {}),
    }
    write("stations/incomplete.nc", sites | own, featureType="timeSeries")
    dates = np.array([f"2000 01 01 {h:02}:00 UTC".encode() for h in hour])
    columns = {"id": names[who], "time": dates, "lat": lat[who], "lon": lon[who], "T": seen}
    slots = {
        key: ("report hour", table(values, b"" if values.dtype.kind == "S" else np.nan), {})
        for key, values in columns.items()
    }
    write("stations/slots.nc", slots | {"cloud": ("report hour layer", np.ones((3, 2, 2)), {})})
    single = {
        "name": ("", "A", {"cf_role": "timeseries_id"}),
        "lat": ("", 10.0, NORTH),
        "lon": ("", 5.0, EAST),
    }
    write("stations/single.nc", single | listed(np.arange(2)), hdf=True, featureType="timeSeries")
    casts = {
        "time": ("cast", hour, HOURS),
        "owner": ("cast", who, {"instance_dimension": "station"}),
        "size": ("cast", [2, 1, 1, 1, 1], {"sample_dimension": "obs"}),
        "depth": ("obs", [0.0, 50, 0, 0, 0, 0], {"positive": "down"}),
        "T": ("obs", np.insert(seen, 1, 7), {}),
    }
    write("stations/profiles.nc", sites | casts, featureType="timeSeriesProfile")


reanalysis("early", [6, 0])
reanalysis("late", [12, 18])
reanalysis("overlapping", [18, 24])
reanalysis("shifted", [30], shift=1)
grids()
stations()
