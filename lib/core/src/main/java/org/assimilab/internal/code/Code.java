package org.assimilab.internal.code;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * All the code that one member can reach.
 *
 * @param hash of its instructions; the same in whatever order cells ran
 * @param read the static fields on which a result may depend, in an order that the hash fixes
 * @param used those, and the ones that it only counts or changes
 * @param classes every class that it names, but the JDK's
 * @param obstacles why it cannot be keyed, each with a remedy
 */
record Code(
    String hash, List<Field> read, Set<Field> used, Set<Class<?>> classes, Set<String> obstacles) {
  private record Dated(int redefinitions, Code code) {}

  private static final ClassValue<Map<Member, Dated>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Map<Member, Dated> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  static Code from(Member root) {
    int now = Agent.redefinitions();
    Map<Member, Dated> known = KNOWN.get(root.owner());
    Dated dated = known.get(root);
    if (dated == null || dated.redefinitions != now) {
      dated = new Dated(now, new CodeWalk(root).finish());
      known.put(root, dated);
    }
    return dated.code;
  }
}
