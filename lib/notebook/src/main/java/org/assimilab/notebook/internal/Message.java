package org.assimilab.notebook.internal;

import java.util.Map;
import java.util.function.Consumer;

/**
 * Something to show under the running cell at once, from anywhere in the cell.
 *
 * @param text its plain form, which is printed where there is no notebook
 * @param rich its other forms, by MIME type
 * @param id the name by which a later message can replace it, or null
 * @param replaces whether it only takes the place of the messages of that name, in any cell
 */
public record Message(String text, Map<String, Object> rich, String id, boolean replaces) {
  private static volatile Consumer<Message> screen;

  /** A message that stays as it is. */
  public Message(String text, Map<String, Object> rich) {
    this(text, rich, null, false);
  }

  /** A warning in plain words. */
  public static Message warning(String text) {
    String html = "<div style=\"border-left:4px solid #e69f00;padding:0.3em 0.8em\">%s</div>";
    return new Message(text, Map.of("text/html", html.formatted(Html.inert(text))));
  }

  /** Sends all messages to {@code target}, or to standard output if that is null. */
  public static void showOn(Consumer<Message> target) {
    screen = target;
  }

  /** Shows this message. */
  public void show() {
    Consumer<Message> target = screen;
    if (target != null) {
      target.accept(this);
    } else if (!replaces) {
      System.out.println(text);
    }
  }

  /** Shows this message under a name. */
  public void showAs(String name) {
    new Message(text, rich, name, false).show();
  }

  /** Puts this message wherever one of that name is shown. An empty one removes them. */
  public void replace(String name) {
    new Message(text, rich, name, true).show();
  }
}
