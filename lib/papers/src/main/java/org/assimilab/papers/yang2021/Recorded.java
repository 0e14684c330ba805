package org.assimilab.papers.yang2021;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.assimilab.experiment.Case;
import org.assimilab.experiment.Trial;

/** A recording keeps a setting as a map, and its constants as their text. */
final class Recorded {
  private Recorded() {}

  static Map<?, ?> parts(Trial trial) {
    return trial instanceof Case<?> each && each.setting() instanceof Map<?, ?> map
        ? map
        : Map.of();
  }

  static <T> Optional<T> constant(Trial trial, String part, T[] all) {
    Object text = parts(trial).get(part);
    return Arrays.stream(all).filter(one -> one.toString().equals(text)).findFirst();
  }
}
