package org.assimilab.nn;

/** What a convolution reads past the ends of its input. */
public enum Padding {
  /** The other end: the input is a ring. The length stays the same. */
  CIRCULAR,
  /** Zeros. The length stays the same. */
  ZERO,
  /** Nothing: the length shrinks by the width minus one. */
  NONE
}
