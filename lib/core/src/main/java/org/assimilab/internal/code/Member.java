package org.assimilab.internal.code;

/**
 * A piece of code that is reached as a whole: a static method, a lambda's body, or all that the
 * instances of a class can do.
 *
 * @param name the method's; null for the class's instances
 */
record Member(Class<?> owner, String name, String descriptor) {
  static Member instancesOf(Class<?> type) {
    return new Member(type, null, null);
  }
}
