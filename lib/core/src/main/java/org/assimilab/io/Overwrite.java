package org.assimilab.io;

/** What saving may replace, if a file of that name is already there. */
public enum Overwrite {
  /** The default: only an empty file, or one of the same sort that assimilab saved. */
  OWN_FILES,

  /** Whatever is there. */
  ANY_FILE
}
