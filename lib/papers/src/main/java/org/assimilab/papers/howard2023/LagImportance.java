package org.assimilab.papers.howard2023;

import org.assimilab.internal.Checks;

/**
 * Mean magnitudes of Shapley values by distance from the explained site (Figure 8), in model units.
 * The sites to the left and to the right at each lag are averaged.
 *
 * @param forecast of the forecast mean, at lags 0 to 4
 * @param innovation of the innovation, at lags 0 to 4
 * @deprecated Fold the values in a cell, as the notebook does.
 */
@Deprecated
public record LagImportance(double[] forecast, double[] innovation) {
  private static final int LAGS = 5;

  /** Folds values [sample][input] of one site's output; the forecast's inputs come first. */
  public static LagImportance of(double[][] shapley, int site) {
    int sites = shapley[0].length / 2;
    Checks.index("The site", site, sites);
    double[][] byLag = new double[2][LAGS];
    for (double[] values : shapley) {
      for (int channel = 0; channel < 2; channel++) {
        for (int lag = 0; lag < LAGS; lag++) {
          double left = values[channel * sites + Math.floorMod(site - lag, sites)];
          double right = values[channel * sites + (site + lag) % sites];
          byLag[channel][lag] += (Math.abs(left) + Math.abs(right)) / (2 * shapley.length);
        }
      }
    }
    return new LagImportance(byLag[0], byLag[1]);
  }

  /** The lesser of the site's own two inputs, over the largest of any other site. */
  public double localDominance() {
    return HowardClaims.localDominance(forecast, innovation);
  }

  /** The innovation at lag 2, over the larger of lags 1 and 3. */
  public double peakAtLag2() {
    return HowardClaims.peakAtLag2(innovation);
  }
}
