package org.assimilab.papers;

import org.assimilab.experiment.Recording;
import org.assimilab.io.DataFolder;

/** The runs at paper scale that are kept in {@code data/results}. */
public final class FullSize {
  private FullSize() {}

  /**
   * The recorded sweeps of a paper's notebook whose trials are written in its cells, such as {@code
   * "penny2022"}.
   */
  public static Recording ofCells(String notebook) {
    return of("papers/" + notebook);
  }

  /** The recorded sweeps of a paper's compiled trials, such as those of {@code "yang2021"}. */
  public static Recording of(String notebook) {
    return Recording.read(DataFolder.file("results/" + notebook + ".rows.jsonl.gz"));
  }
}
