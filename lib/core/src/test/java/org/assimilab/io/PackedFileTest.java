package org.assimilab.io;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gzip and .npz are read, and other formats are named. Here a character stands for a byte. */
class PackedFileTest extends TextFiles {
  static byte[] gzipped(String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content.getBytes(ISO_8859_1));
    }
    return bytes.toByteArray();
  }

  private DataFile file(byte[] bytes) throws IOException {
    return DataFile.of(Files.write(folder.resolve("data"), bytes));
  }

  private DataFile zip(String entry, String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.putNextEntry(new ZipEntry(entry));
      out.write(content.getBytes(ISO_8859_1));
    }
    return file(bytes.toByteArray());
  }

  private static String npyHeader(String shape) {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }\n";
    return "\223NUMPY\1\0" + (char) header.length() + "\0" + header;
  }

  @ParameterizedTest
  @ValueSource(strings = {"grid-cdf1.nc", "grid-netcdf4.nc", "records.npy"})
  void gzipChangesNothing(String name) throws IOException {
    Path plain = BinaryFileTest.FOLDER.resolve(name);
    assertThat(
            Arrays.deepToString(file(gzipped(Files.readString(plain, ISO_8859_1))).read().values()))
        .isEqualTo(Arrays.deepToString(DataFile.of(plain).read().values()));
  }

  @Test
  void gzippedTextIsReadThroughAllItsMembers() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(gzipped("t,x\n1,1.5\n"));
    bytes.write(gzipped("2,2.5\n"));
    assertThat(file(bytes.toByteArray()).read().values("x")).containsExactly(1.5, 2.5);
    refused(file(Arrays.copyOf(bytes.toByteArray(), bytes.size() - 9)), "cut short");
  }

  @Test
  void whatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] member = gzipped("1\n".repeat(500_000));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int megabytes = 0; megabytes < 5000; megabytes++) {
      bytes.write(member);
    }
    refused(file(bytes.toByteArray()), "unpacks to more than the limit");
    refused(zip("x.npy", npyHeader("1000000, 1000")), "past the limit");
    refused(zip("x.npy", npyHeader("1,") + "\0".repeat(100_000)), "damaged");
  }

  @Test
  void theArraysOfAnNpzAreColumns() {
    DataFile file = DataFile.of(BinaryFileTest.FOLDER.resolve("named.npz"));
    TimeSeries series = file.read();
    assertThat(labels(series)).containsExactly("2020-02-28", "2020-02-29", "2020-03-02");
    assertThat(series.names())
        .containsExactly("state[0, 0]", "state[0, 1]", "state[1, 0]", "state[1, 1]", "level");
    assertThat(series.values()[1]).containsExactly(4, 5, 6, 7, NaN);
    assertThat(series.report()).contains("Left out", "\"depths\"", "\"dt\"", "\"settings\"");
    assertThat(file.columns("state").read().values()[2]).containsExactly(8, 9, 10, 11);
    assertThat(file.columns("state[1, 0]").read().label(2)).isEqualTo("2020-03-02");
    assertThat(file.columns("depths").read().values("depths")).containsExactly(10, 20);
    refused(file.columns("settings"), "Pickled");
    refused(file.columns("wind"), "\"wind\"", "\"level\"");
  }

  @Test
  void arraysOfSeveralLengthsNeedAChoice() {
    DataFile file = DataFile.of(BinaryFileTest.FOLDER.resolve("unnamed.npz"));
    refused(file, "arr_0: 2", "arr_1: 3", "columns(");
    assertThat(file.columns("arr_0").read().values()[1]).containsExactly(2, 5);
    assertThat(file.columns("arr_1").read().times()).containsExactly(0, 1, 2);
  }

  @Test
  void aChangedValueInAnNpzIsFound() throws IOException {
    String whole = Files.readString(BinaryFileTest.FOLDER.resolve("unnamed.npz"), ISO_8859_1);
    String changed = whole.replace("\n\7\0\0\0", "\n\6\0\0\0");
    refused(file(changed.getBytes(ISO_8859_1)).columns("arr_1"), "checksum");
  }

  static Stream<Arguments> otherFormatsAreNamedWithTheirRemedy() {
    return Stream.of(
        Arguments.of("MATLAB 5.0 MAT-file\0\0\1IM", "MATLAB", "scipy.io.loadmat"),
        Arguments.of("MATLAB 7.3 MAT-file\0\0\2IM", "MATLAB 7.3", "writematrix"),
        Arguments.of(" obs_sequence\nobs_type_definitions\n 1\n", "DART", "obs_seq_to_netcdf"),
        Arguments.of("\14\0\0\0obs_sequence\14\0\0\0", "DART", "obs_seq_to_netcdf"),
        Arguments.of("GRIB\0\0\0\2\0\0", "GRIB", "grib_to_netcdf"),
        Arguments.of("HTXA50 ABCD 010000\r\r\nGRIB\0\1\0\1", "GRIB", "cdo"),
        Arguments.of("BUFR\0\1\0\4", "BUFR", "pdbufr"),
        Arguments.of("{\"t\": [1, 2],\n \"x\": [3, 4]}\n", "JSON", "read_json"),
        Arguments.of("[\n" + "[1, 2],\n".repeat(500) + "[3, 4]\n]", "JSON", "read_json"),
        Arguments.of("BZh91AY&SY", "bzip2", "bunzip2"),
        Arguments.of("\3757zXZ\0", "xz", "unxz"),
        Arguments.of("(\265/\375", "zstd", "unzstd"),
        Arguments.of("a.csv" + "\0".repeat(252) + "ustar\00000", "tar", "unpack"),
        Arguments.of("PAR1\25\4", "Parquet", "read_parquet"),
        Arguments.of("\320\317\21\340", "Excel", "CSV"),
        Arguments.of("\16\3\23\1", "HDF4", "gdal_translate"),
        Arguments.of("netcdf a {\ndimensions:\n t = 1 ;\n}\n", "CDL", "ncgen"),
        Arguments.of("<!DOCTYPE html>\n<p>404</p>", "HTML", "download"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void otherFormatsAreNamedWithTheirRemedy(String content, String name, String remedy)
      throws IOException {
    refused(file(content.getBytes(ISO_8859_1)), name, remedy);
    refused(file(gzipped(content)), name, remedy);
  }

  @Test
  void zipArchivesAndFoldersAreNamedByWhatTheyHold() throws IOException {
    refused(zip("xl/workbook.xml", ""), "Excel", "CSV");
    refused(zip("a.csv", "t,x\n1,2"), "zip archive", "unpack");
    refused(DataFile.of(folder), "folder", "such as \"data\"");
    Files.writeString(folder.resolve(".zgroup"), "{}");
    refused(DataFile.of(folder), "Zarr", "open_zarr");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"GRIB extract\n\n", "MATLAB export\n\n", "{\"site\": 1}\n\n", "[Data]\n\n"})
  void aTitleIsNoOtherFormat(String title) {
    assertThat(file(title + "t,x\n1,1.5\n2,2.5").read().values("x")).containsExactly(1.5, 2.5);
  }
}
