"""Cuts this folder's two files out of Debian's packages. README.md gives the commands."""

import gzip
import sys
from pathlib import Path

import netCDF4

HERE = Path(__file__).parent
KEPT = ["id", "time", "lat", "lon", "elev", "T", "SPD", "DIR"]


def create(title: str) -> netCDF4.Dataset:
    """A NetCDF-3 file in memory."""
    cut = netCDF4.Dataset("cut", "w", format="NETCDF3_CLASSIC", memory=1)
    cut.title = title
    return cut


def save(cut: netCDF4.Dataset, name: str) -> None:
    (HERE / name).write_bytes(gzip.compress(bytes(cut.close()), mtime=0))


def reports(source: netCDF4.Dataset) -> None:
    source.set_auto_mask(False)
    cut = create("Surface reports of 18 March 1995")
    for name in ["report", "hour", "id_len", "time_len"]:
        cut.createDimension(name, len(source.dimensions[name]))
    for name in KEPT:
        old = source[name]
        attributes = dict(old.__dict__)
        fill = attributes.pop("_FillValue", None)
        new = cut.createVariable(name, old.dtype, old.dimensions, fill_value=fill)
        new.setncatts(attributes)
        new[:] = old[:]
    save(cut, "reports.nc.gz")


def relief(source: netCDF4.Dataset) -> None:
    cut = create("ETOPO5 relief of North America")
    rows = slice((90 + 23) * 12, (90 + 53) * 12 + 1)
    columns = slice((360 - 127) * 12, (360 - 65) * 12 + 1)
    for name, units, values in [
        ("lat", "degrees_north", source["ETOPO05_Y"][rows]),
        ("lon", "degrees_east", source["ETOPO05_X"][columns] - 360),
    ]:
        cut.createDimension(name, len(values))
        axis = cut.createVariable(name, "f8", (name,))
        axis.units = units
        axis[:] = values
    height = cut.createVariable("relief", "i2", ("lat", "lon"))
    height.setncatts({"long_name": "height above sea level", "units": "m"})
    height[:] = source["ROSE"][rows, columns].clip(min=-1)
    save(cut, "relief.nc.gz")


if __name__ == "__main__":
    root = Path(sys.argv[1]) / "usr/share"
    reports(netCDF4.Dataset(root / "ncarg/data/cdf/950318_sao.cdf"))
    relief(netCDF4.Dataset(root / "ferret-vis/data/etopo5.cdf"))
