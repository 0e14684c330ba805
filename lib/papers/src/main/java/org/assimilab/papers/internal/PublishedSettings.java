package org.assimilab.papers.internal;

import java.util.Map;
import java.util.TreeMap;
import org.assimilab.experiment.Claims;
import org.assimilab.internal.Checks;

/** Holds a notebook's settings against a paper's. */
public final class PublishedSettings {
  private PublishedSettings() {}

  /** Notes each setting that was used in the claims, in the order of the names. */
  public static Claims note(Claims claims, Map<String, ?> used, Map<String, ?> published) {
    new TreeMap<>(used)
        .forEach(
            (name, value) -> {
              Checks.require(
                  published.containsKey(name),
                  "The paper has no setting '%s': give one of %s.",
                  name,
                  new TreeMap<>(published).keySet());
              claims.setting(name, value, published.get(name));
            });
    return claims;
  }
}
