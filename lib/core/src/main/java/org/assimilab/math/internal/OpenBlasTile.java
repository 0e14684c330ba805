package org.assimilab.math.internal;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasLeft;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasUpper;

import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;

/** A {@link Tile} outside the Java heap, which OpenBLAS reads without a copy. */
public final class OpenBlasTile implements Tile {
  /** Whether OpenBLAS has loaded. */
  public static final boolean AVAILABLE = load();

  private static final int ALIGNMENT = 64;

  private final int rows;
  private final int columns;
  private final DoublePointer memory;
  private final DoubleBuffer values;

  OpenBlasTile(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    memory = new DoublePointer((long) rows * columns + ALIGNMENT / Double.BYTES).zero();
    // Some kernels round differently at different alignments.
    memory.position(Math.floorMod(-memory.address(), ALIGNMENT) / Double.BYTES);
    values = memory.asBuffer().slice();
  }

  private static boolean load() {
    if ("false".equals(System.getProperty("assimilab.openblas"))) {
      return false;
    }
    try {
      // JavaCPP prints a warning if a pointer is touched without its native part. This throws.
      Loader.load(org.bytedeco.javacpp.presets.javacpp.class);
      Loader.load(openblas.class);
      // Its own threads would make the rounding depend on the number of cores.
      openblas.blas_set_num_threads(1);
      return true;
    } catch (LinkageError | RuntimeException e) {
      return false;
    }
  }

  @Override
  public void setRow(int row, double[] source, int from) {
    values.put(row * columns, source, from, columns);
  }

  @Override
  public void getRow(int row, double[] target, int from) {
    values.get(row * columns, target, from, columns);
  }

  @Override
  public void addInnerProducts(double sign, Tile a, Tile b, int depth) {
    if (a == b) {
      openblas.cblas_dsyrk(
          CblasRowMajor, CblasUpper, CblasTrans, rows, depth, sign, at(a), rows, 1, memory, rows);
    } else {
      multiply(sign, CblasTrans, (OpenBlasTile) a, b, depth);
    }
  }

  @Override
  public void subtractProduct(Tile a, Tile b) {
    multiply(-1, CblasNoTrans, (OpenBlasTile) a, b, ((OpenBlasTile) a).columns);
  }

  private void multiply(double sign, int form, OpenBlasTile a, Tile b, int depth) {
    openblas.cblas_dgemm(
        CblasRowMajor,
        form,
        CblasNoTrans,
        rows,
        columns,
        depth,
        sign,
        a.memory,
        a.columns,
        at(b),
        columns,
        1,
        memory,
        columns);
  }

  @Override
  public boolean factor() {
    // The upper half by rows is the lower half by columns, which LAPACK takes without a copy.
    return openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, (byte) 'L', rows, memory, rows)
        == 0;
  }

  @Override
  public void divideBy(Tile upper, boolean transposed) {
    int form = transposed ? CblasTrans : CblasNoTrans;
    openblas.cblas_dtrsm(
        CblasRowMajor,
        CblasLeft,
        CblasUpper,
        form,
        CblasNonUnit,
        rows,
        columns,
        1,
        at(upper),
        rows,
        memory,
        columns);
  }

  @Override
  public void close() {
    memory.close();
  }

  private static DoublePointer at(Tile tile) {
    return ((OpenBlasTile) tile).memory;
  }
}
