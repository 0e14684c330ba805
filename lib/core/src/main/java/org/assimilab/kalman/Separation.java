package org.assimilab.kalman;

/**
 * Two places, as the covariance of {@link Kriging} sees them. It is reused for the next pair, so do
 * not keep it.
 *
 * <p>A covariate is any number that both places have, such as a height. Their coordinates are
 * covariates too: "latitude" and "longitude", or "x" and "y", and "level" if they have one.
 */
public final class Separation {
  private final Sites firsts;
  private final Sites seconds;
  private int first;
  private int second;
  private double distance;

  Separation(Sites firsts, Sites seconds) {
    this.firsts = firsts;
    this.seconds = seconds;
  }

  Separation between(int one, int other, double apart) {
    first = one;
    second = other;
    distance = apart;
    return this;
  }

  /** The horizontal distance: on the globe, along the great circle in km. */
  public double distance() {
    return distance;
  }

  /** The absolute difference of a covariate. */
  public double difference(String covariate) {
    return Math.abs(first(covariate) - second(covariate));
  }

  /** A covariate at one place. The covariance must not change if the places swap. */
  public double first(String covariate) {
    return firsts.value(covariate, first);
  }

  /** A covariate at the other place. */
  public double second(String covariate) {
    return seconds.value(covariate, second);
  }

  @Override
  public String toString() {
    return firsts.places().get(first) + " and " + seconds.places().get(second);
  }
}
