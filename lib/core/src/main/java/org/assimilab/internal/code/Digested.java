package org.assimilab.internal.code;

/** A large value that never changes, and so need be hashed only once. It holds only numbers. */
public abstract class Digested {
  private transient volatile String digest;

  /** For subclasses. */
  protected Digested() {}

  /** The arrays of primitives that are all its contents. */
  protected abstract Object[] contents();

  final String digest() {
    if (digest == null) {
      Hash hash = new Hash();
      for (Object array : contents()) {
        hash.primitives(array);
      }
      digest = hash.finish();
    }
    return digest;
  }
}
