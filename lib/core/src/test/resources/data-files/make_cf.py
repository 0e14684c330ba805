"""Writes encodings.nc, with what netCDF4 reads from it, and files with awkward times."""

import warnings
from collections.abc import Sequence
from pathlib import Path

import netCDF4
import numpy as np

HERE = Path(__file__).parent
UNSIGNED = {"_Unsigned": "true"}
TENS = {"scale_factor": 10.0}
ENCODINGS = {
    "marked_bytes": ("i1", [1, 100, -56, -6], UNSIGNED | {"valid_range": np.int16([0, 255])}),
    "wrapped_range": ("i1", [1, 100, -56, -1], UNSIGNED | {"valid_range": np.int8([0, -6])}),
    "true_bytes": ("u1", [1, 100, 200, 250], {"valid_range": np.int8([0, -1])}),
    "signed_bytes": ("i1", [1, -56, 100, 101], {"valid_range": np.int16([-100, 100])}),
    "unwritten_bytes": ("i1", [1, 2], {}),
    "float_max": ("i2", [100, 5000, 31000, 32500], TENS | {"valid_max": 32000.0}),
    "float_min": ("i2", [-100, -5000, -32500, 7], TENS | {"valid_min": np.float32(-32000)}),
    "float_range": ("i2", [0, 900, 1500, 2], {"scale_factor": 0.1, "valid_range": [0.0, 1000.0]}),
    "odd_max": ("i2", [100, 5000, 31000, 7], TENS | {"valid_max": 32000.5}),
    "unwritten_short": ("i2", [1, -2], UNSIGNED),
    "unwritten_int": ("i4", [1, -2], UNSIGNED),
    "unwritten_packed": ("i2", [1, -2], UNSIGNED | TENS),
    "float_marker": ("i2", [1, -2, -1, 3], UNSIGNED | {"missing_value": -1.0}),
    "range_first": ("i2", [1, 5, 20, 200], {"valid_range": np.int16([0, 100]), "valid_max": 10}),
}
# netCDF4 gives negative bytes for the first, and masks all of the second.
BEYOND_NETCDF4 = {
    "cf_bytes": ("i1", [1, 100, -56, -6], {"valid_range": np.int16([0, 255])}),
    "unpacked_range": (
        "i2",
        [-2000, -1000, 0, 9000],
        {"scale_factor": 0.01, "add_offset": 300.0, "valid_range": [150.0, 350.0]},
    ),
}


def add(
    file: netCDF4.Dataset,
    name: str,
    kind: str,
    dimensions: str | tuple[str, ...],
    values: Sequence[object],
    **attributes: object,
) -> None:
    variable = file.createVariable(name, kind, dimensions)
    variable.set_auto_maskandscale(False)
    variable.setncatts(attributes)
    variable[: len(values)] = np.array(values, kind)


def encodings() -> None:
    with netCDF4.Dataset(HERE / "encodings.nc", "w", format="NETCDF3_64BIT_DATA") as file:
        file.createDimension("time", None)
        for name, (kind, values, attributes) in (ENCODINGS | BEYOND_NETCDF4).items():
            add(file, name, kind, ["time"], values, **attributes)
    with netCDF4.Dataset(HERE / "encodings.nc", "a") as file, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        for name in ENCODINGS:
            read = file[name][:].astype(float).filled(np.nan)
            file.setncattr(name, " ".join(map(repr, read.tolist())).replace("nan", "NaN"))


def times() -> None:
    days = {"units": "days since 2000-01-01"}
    with netCDF4.Dataset(HERE / "axes.nc", "w", format="NETCDF3_CLASSIC") as file:
        for name, size in {"season": 2, "nv": 2, "a": 2, "b": 2, "c": 2, "chars": 19}.items():
            file.createDimension(name, size)
        add(file, "season", "f8", ["season"], [45, 135], climatology="spans", **days)
        add(file, "spans", "f8", ["season", "nv"], [[0, 3740], [90, 3830]], **days)
        add(file, "season_bnds", "f8", ["season", "nv"], [[0, 90], [90, 180]], **days)
        add(file, "edges", "f8", ["nv"], [0, 1], **days)
        file.createVariable("issued", "f8").setncatts({"bounds": "edges"} | days)
        add(file, "normal", "f4", ["season"], [1, 2])
        words = ["2015-06-01_00:00:00", "2015-06-01_03:00:00"]
        add(file, "stamp", "S1", ["a", "chars"], [list(word) for word in words])
        add(file, "elapsed", "f4", ["a"], [0, 180], units="minutes since simulation start")
        add(file, "by_text", "f4", ["a"], [3, 4])
        words = ["20150601000000     ", "20150601030000     "]
        add(file, "date_time", "S1", ["b", "chars"], [list(word) for word in words])
        add(file, "by_digits", "f4", ["b"], [5, 6])
        add(file, "opened", "f8", ["c"], [0, 1], **days)
        add(file, "closed", "f8", ["c"], [1, 2], **days)
        add(file, "by_either", "f4", ["c"], [7, 8])


encodings()
times()
