package org.assimilab.progress;

/**
 * Saves what a run carries from one cycle to the next, or gives it back after a kill. One method
 * serves both ways: each call takes the present value and returns the one to go on with.
 *
 * <pre>{@code
 * public void keep(Memento memento) { factor = memento.number(factor); }
 * }</pre>
 */
public interface Memento {
  /** Saves or restores a number. */
  double number(double value);

  /** Saves or restores a count. */
  int count(int value);

  /** Saves or restores an array, which may be null. One of the saved length is filled in place. */
  double[] numbers(double[] values);

  /** Saves or restores a text. */
  String text(String value);
}
