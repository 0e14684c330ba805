package org.assimilab.model.internal.covariance;

import org.assimilab.model.Covariance;

/**
 * The Kronecker product of two covariances, for blocks of values that vary fastest within a block.
 *
 * @param outer the covariance between the blocks
 * @param inner the covariance within a block
 */
public record ProductCovariance(Covariance outer, Covariance inner) implements Covariance {
  @Override
  public int size() {
    return outer.size() * inner.size();
  }

  @Override
  public int rank() {
    return outer.rank() * inner.rank();
  }

  @Override
  public Covariance.Root root() {
    Covariance.Root across = outer.root();
    Covariance.Root along = inner.root();
    double[][] blocks = new double[outer.rank()][inner.size()];
    double[] blockControl = new double[inner.rank()];
    double[] lineControl = new double[outer.rank()];
    double[] line = new double[outer.size()];
    int width = inner.size();
    return new Covariance.Root() {
      @Override
      public void multiply(double[] v, double[] x) {
        for (int b = 0; b < blocks.length; b++) {
          System.arraycopy(v, b * blockControl.length, blockControl, 0, blockControl.length);
          along.multiply(blockControl, blocks[b]);
        }
        for (int i = 0; i < width; i++) {
          for (int b = 0; b < blocks.length; b++) {
            lineControl[b] = blocks[b][i];
          }
          across.multiply(lineControl, line);
          for (int b = 0; b < line.length; b++) {
            x[b * width + i] = line[b];
          }
        }
      }

      @Override
      public void multiplyTransposed(double[] x, double[] v) {
        for (int i = 0; i < width; i++) {
          for (int b = 0; b < line.length; b++) {
            line[b] = x[b * width + i];
          }
          across.multiplyTransposed(line, lineControl);
          for (int b = 0; b < blocks.length; b++) {
            blocks[b][i] = lineControl[b];
          }
        }
        for (int b = 0; b < blocks.length; b++) {
          along.multiplyTransposed(blocks[b], blockControl);
          System.arraycopy(blockControl, 0, v, b * blockControl.length, blockControl.length);
        }
      }
    };
  }
}
