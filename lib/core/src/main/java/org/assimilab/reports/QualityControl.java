package org.assimilab.reports;

import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.observe.Observation;
import org.assimilab.space.LengthUnit;

/**
 * A check of each cycle's values against their forecast, before any method sees them. Give it to a
 * twin or a cycle; {@code run.rejected()} lists what failed. Your own check is a lambda.
 *
 * <pre>{@code
 * twin.check(QualityControl.background(4).then(QualityControl.buddies(3, 4)))
 * }</pre>
 */
@FunctionalInterface
public interface QualityControl {
  /**
   * Judges the values of one time.
   *
   * @param measured the values, as the instruments read them
   * @param forecast the forecast of each
   * @param spread the standard deviation expected of each value less its forecast
   * @param reasons null for each value that is kept so far. To reject one, write why, as "check" or
   *     "check: details"
   */
  void judge(Observation measured, double[] forecast, double[] spread, String[] reasons);

  /** This check, and then another. */
  default QualityControl then(QualityControl next) {
    return (measured, forecast, spread, reasons) -> {
      judge(measured, forecast, spread, reasons);
      next.judge(measured, forecast, spread, reasons);
    };
  }

  /**
   * Rejects a value that is further from its forecast than so many times its spread: the root of H
   * P Hᵀ + R, widened if the median of the recent innovations shows that to be too small.
   *
   * @param threshold typically 3 to 5
   */
  static QualityControl background(double threshold) {
    Checks.positive("The background check's threshold", threshold);
    return (measured, forecast, spread, reasons) -> {
      for (int j = 0; j < reasons.length; j++) {
        double ratio = Math.abs(measured.value(j) - forecast[j]) / spread[j];
        if (reasons[j] == null && ratio > threshold) {
          reasons[j] =
              Text.format(
                  "%s: %s times the spread from the forecast",
                  BuddyControl.BACKGROUND, Text.number(ratio));
        }
      }
    };
  }

  /**
   * The check of {@link Reports#buddyCheck(double, LengthUnit, double)}, on the innovations. It
   * also takes back a value that a {@link #background} check has rejected, if it lies within twice
   * the scatter of its neighbours: then it is the forecast that is wrong.
   *
   * @param radius in grid lengths of the model's space
   */
  static QualityControl buddies(double radius, double threshold) {
    return new BuddyControl(radius, null, threshold);
  }

  /** The same, with the radius in a unit. */
  static QualityControl buddies(double radius, LengthUnit unit, double threshold) {
    return new BuddyControl(radius, unit, threshold);
  }

  /** The name of the check that gave a reason: what stands before any colon. */
  static String checkOf(String reason) {
    return reason.contains(":") ? reason.substring(0, reason.indexOf(':')) : reason;
  }
}
