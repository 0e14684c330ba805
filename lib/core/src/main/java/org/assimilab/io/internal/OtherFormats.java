package org.assimilab.io.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names the formats that are not read, and says how to convert each to one that is. */
public final class OtherFormats {
  /** How many bytes of each end of a file are needed to tell its format. */
  public static final int GLIMPSE = 512;

  /** {@code sign} matches the start of: the first bytes, the last bytes, a zero, and the name. */
  private record Format(Pattern sign, String name, String remedy) {
    Format(String sign, String name, String remedy) {
      this(Pattern.compile(sign, Pattern.DOTALL), name, remedy);
    }

    String advice() {
      return "It is " + name + ", which is not read here: " + remedy + ".";
    }
  }

  private static final String TEXT_START = "(?:\\xEF\\xBB\\xBF)?\\s*";
  private static final String TEXT_END = "\\s*\\x00[^\\x00]*$";
  private static final String IN_MATLAB =
      "in MATLAB, save an array as CSV with writematrix(x, \"x.csv\")";
  private static final String AS_CSV = "save the sheet as CSV";
  private static final Format ZARR =
      new Format(
          "",
          "a Zarr store",
          "convert it to NetCDF in Python, with xarray.open_zarr(path).to_netcdf(\"data.nc\")");

  private static final List<Format> FORMATS =
      List.of(
          new Format("MATLAB 7\\.3 MAT", "a MATLAB 7.3 file", IN_MATLAB),
          // Version 4 has no mark, but its first number has zeros that text lacks.
          new Format(
              "MATLAB \\d\\.\\d MAT|.{0,2}\\x00\\x00.*\\.mat$",
              "a MATLAB file",
              IN_MATLAB
                  + "; or convert it to .npz in Python, with numpy.savez(\"data.npz\","
                  + " **scipy.io.loadmat(path, squeeze_me=True))"),
          new Format(
              "\\s*obs_sequence\\s*[\\r\\n]|(?=.{0,3}\\x00).{4}obs_sequence",
              "a DART observation sequence", "convert it to NetCDF with DART's obs_seq_to_netcdf"),
          // A bulletin's heading may come first.
          new Format(
              ".{0,200}GRIB.{3}[\\x01\\x02]",
              "a GRIB file",
              "convert it to NetCDF with ecCodes' \"grib_to_netcdf -o data.nc FILE\" or with"
                  + " \"cdo -f nc copy FILE data.nc\""),
          new Format(
              ".{0,200}BUFR.{3}[\\x02-\\x04]",
              "a BUFR file",
              "convert it to CSV in Python, with pdbufr.read_bufr(path, columns).to_csv(...)"),
          packed("BZh[1-9](?:1AY|\\x17rE)", "bzip2", "bunzip2"),
          packed("\\xFD7zXZ", "xz", "unxz"),
          packed("\\x28\\xB5\\x2F\\xFD", "zstd", "unzstd"),
          packed("\\x04\\x22\\x4D\\x18", "LZ4", "unlz4"),
          packed("\\x1F\\x9D", "Unix compress", "gunzip"),
          packed("\\x1F\\x8B", "gzip twice over", "gunzip"),
          archive("PK\\x03\\x04", "zip"),
          archive("7z\\xBC\\xAF", "7-Zip"),
          archive("Rar!\\x1A", "RAR"),
          archive(".{257}ustar[\\x00 ][0 ]", "tar"),
          new Format("\\xD0\\xCF\\x11\\xE0", "an Excel workbook or other Office file", AS_CSV),
          byPandas("PAR1\\x15", "a Parquet file", "parquet"),
          byPandas("ARROW1\\x00|FEA1\\x00", "an Arrow or Feather file", "feather"),
          byGdal("\\x0E\\x03\\x13\\x01", "an HDF4 file"),
          byGdal("II[*+]\\x00|MM\\x00[*+]", "a TIFF image"),
          new Format(
              "SQLite format 3\\x00",
              "an SQLite database",
              "export a table as CSV, with sqlite3 -header -csv FILE \"select * from TABLE\""),
          new Format(
              "\\x80[\\x02-\\x05]",
              "a Python pickle",
              "if you trust it, load it in Python and save it as CSV or with numpy.savez"),
          new Format(
              "RD[XAB][23]\\n|X\\n\\x00\\x00\\x00",
              "a file of R",
              "load it in R, and save it as CSV with write.csv"),
          new Format(
              ".{4}\\x00{4}\\{\\s*\"", "a safetensors file", "open it with Safetensors.read(path)"),
          new Format(
              "%PDF-\\d|\\x89PNG|\\xFF\\xD8\\xFF",
              "a PDF or a picture", "get its numbers as CSV from their source"),
          new Format(
              TEXT_START + "netcdf [^\\n]*\\{.*\\}" + TEXT_END,
              "CDL, the text of a NetCDF file",
              "convert it to NetCDF with \"ncgen -o data.nc FILE\""),
          byPandas(
              TEXT_START + "(?:\\{\\s*[\"}]|\\[\\s*[\\[\\]{\"\\d-]).*(?<=[\\]}])" + TEXT_END,
              "JSON",
              "json"),
          new Format(
              TEXT_START + "(?i:<!doctype html|<html)",
              "a web page in HTML",
              "download the data themselves, or save the page's table as CSV"),
          byPandas(TEXT_START + "<\\?xml", "XML", "xml"),
          new Format(
              "version https://git-lfs",
              "a Git LFS pointer",
              "fetch the file itself with \"git lfs pull\""));

  /** These match the name of an entry in a zip archive. */
  private static final List<Format> ZIPPED =
      List.of(
          new Format("xl/workbook\\.", "an Excel workbook", AS_CSV),
          new Format("content\\.xml$", "an OpenDocument workbook", AS_CSV),
          new Format(
              ".*/data\\.pkl$",
              "a PyTorch file",
              "load it in Python, and save its arrays with numpy.savez"),
          new Format(
              "(?:.*/)?(?:\\.zarray|zarr\\.json)$",
              "a Zarr store in a zip archive",
              "unpack it, and " + ZARR.remedy));

  private OtherFormats() {}

  private static Format packed(String sign, String method, String command) {
    return new Format(sign, "compressed with " + method, "unpack it with \"" + command + " FILE\"");
  }

  private static Format archive(String sign, String kind) {
    return new Format(sign, "a " + kind + " archive", "unpack it, and give one of its files");
  }

  private static Format byPandas(String sign, String name, String reader) {
    return new Format(
        sign,
        name,
        "convert it to CSV in Python, with pandas.read_" + reader + "(path).to_csv(\"data.csv\")");
  }

  private static Format byGdal(String sign, String name) {
    return new Format(
        sign, name, "convert it to NetCDF with \"gdal_translate -of netCDF FILE data.nc\"");
  }

  /** Throws if a file with these ends, a character for each byte, is in a format known here. */
  public static void refuse(String start, String end, String name) {
    String signs = start + end + '\0' + name;
    for (Format format : FORMATS) {
      if (format.sign.matcher(signs).lookingAt()) {
        throw new IllegalArgumentException(format.advice());
      }
    }
  }

  /** What to do with a zip archive of these entries. */
  public static String ofZip(List<String> entries) {
    return ZIPPED.stream()
        .filter(format -> entries.stream().anyMatch(e -> format.sign.matcher(e).lookingAt()))
        .findFirst()
        .orElse(archive("", "zip"))
        .advice();
  }

  /** What to do with a folder. */
  public static String ofFolder(Path folder) throws IOException {
    if (Stream.of(".zgroup", ".zarray", ".zmetadata", "zarr.json")
        .anyMatch(name -> Files.exists(folder.resolve(name)))) {
      return ZARR.advice();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return "It is a folder: give one of its files"
          + entries
              .limit(1000)
              .filter(Files::isRegularFile)
              .map(file -> file.getFileName().toString())
              .filter(name -> !name.startsWith("."))
              .min(String::compareTo)
              .map(name -> ", such as \"" + name + "\"")
              .orElse("")
          + ". Several files are read one at a time.";
    }
  }
}
