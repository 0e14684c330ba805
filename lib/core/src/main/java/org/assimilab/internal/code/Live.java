package org.assimilab.internal.code;

/** A value that stands for files, and so may change although none of its fields does. */
public interface Live {
  /** A hash of what it stands for now. It takes the place of the fields in every key. */
  String fingerprint();

  /** A copy that carries what it stands for now, to another JVM. It is its own such copy. */
  Live frozen();
}
