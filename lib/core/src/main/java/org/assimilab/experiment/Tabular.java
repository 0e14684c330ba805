package org.assimilab.experiment;

import tech.tablesaw.api.Table;

/** A result that a notebook shows as a table. */
public interface Tabular {
  /** A new table of this result. A value that does not exist is missing, never made up. */
  Table table();
}
