package org.assimilab.diff;

/** What a convolution finds past the ends of an axis. */
public enum Edge {
  /** The other end: the axis is a ring. */
  CIRCULAR,
  /** Zeros. */
  ZERO,
  /** Nothing: only whole windows count, so the result is shorter. */
  NONE
}
