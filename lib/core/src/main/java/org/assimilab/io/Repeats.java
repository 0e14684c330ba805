package org.assimilab.io;

/** What becomes of the values that a file gives for one variable at one time. Gaps do not count. */
public enum Repeats {
  /** Their mean is taken. */
  MEAN,
  /** The first in the file is kept. */
  FIRST,
  /** The last in the file is kept. */
  LAST
}
