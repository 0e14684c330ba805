package org.assimilab.papers;

import org.assimilab.experiment.Recording;
import org.assimilab.io.DataFolder;

/** The runs at paper scale that are kept in {@code data/results}. */
public final class FullSize {
  private FullSize() {}

  /** The recorded sweeps of a notebook, such as {@code "howard2023"}. */
  public static Recording of(String notebook) {
    return Recording.read(DataFolder.file("results/" + notebook + ".rows.jsonl.gz"));
  }
}
