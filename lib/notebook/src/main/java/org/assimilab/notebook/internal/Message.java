package org.assimilab.notebook.internal;

import java.util.Map;
import java.util.function.Consumer;

/**
 * Something to show under the running cell at once, from anywhere in the cell.
 *
 * @param text its plain form, which is printed where there is no notebook
 * @param rich its other forms, by MIME type
 */
public record Message(String text, Map<String, Object> rich) {
  private static volatile Consumer<Message> screen;

  /** Sends all messages to {@code target}, or to standard output if that is null. */
  public static void showOn(Consumer<Message> target) {
    screen = target;
  }

  /** Shows this message. */
  public void show() {
    Consumer<Message> target = screen;
    if (target == null) {
      System.out.println(text);
    } else {
      target.accept(this);
    }
  }
}
