"""Writes restart files, and what they must become when their state is 0.5, 1.5, 2.5 and so on."""

import shutil
from pathlib import Path

import netCDF4
import numpy as np

HERE = Path(__file__).parent
LAND = np.array([[False, True, False], [False, False, False]])


def restart(name: str, form: str, records: int | None) -> None:
    """T on two levels and a surface h, with land, between variables that are not the state's."""
    with netCDF4.Dataset(HERE / f"{name}.nc", "w", format=form) as file:
        for dimension, length in {"time": records, "z": 2, "y": 2, "x": 3}.items():
            file.createDimension(dimension, length)
        file.createVariable("step", "i4", ("time",))[0] = 77
        file.createVariable("eta", "f4", ("time", "y", "x"), fill_value=-999)[0] = np.where(
            LAND, -999, 1
        )
        file.createVariable("depth", "f8", ("y", "x"))[:] = 4000
        file.createVariable("temp", "f8", ("time", "z", "y", "x"))[0] = np.where(LAND, 0, 280)
    shutil.copy(HERE / f"{name}.nc", HERE / f"{name}-updated.nc")
    with netCDF4.Dataset(HERE / f"{name}-updated.nc", "a") as file:
        temp, eta = file["temp"][0], file["eta"][0]
        temp[:, ~LAND] = np.arange(10).reshape(2, 5) + 0.5
        eta[~LAND] = np.arange(10, 15) + 0.5
        file["temp"][0], file["eta"][0] = temp, eta


restart("classic", "NETCDF3_64BIT_OFFSET", None)
restart("hdf", "NETCDF4", 1)
with netCDF4.Dataset(HERE / "transposed.nc", "w", format="NETCDF3_CLASSIC") as square:
    square.createDimension("x", 2)
    square.createDimension("y", 2)
    square.createVariable("h", "f8", ("x", "y"))[:] = 1
np.save(HERE / "list.npy", np.arange(6) + 0.5)
np.save(HERE / "columns.npy", np.zeros((2, 3), ">f4", order="F"))
np.save(HERE / "columns-updated.npy", (np.arange(6) + 0.5).reshape(2, 3).astype(">f4", order="F"))
with netCDF4.Dataset(HERE / "chunked.nc", "w") as chunked:
    chunked.createDimension("n", 30)
    chunked.createVariable("sst", "f8", ("n",), zlib=True)[:] = 1
