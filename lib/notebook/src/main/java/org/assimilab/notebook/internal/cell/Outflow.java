package org.assimilab.notebook.internal.cell;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.assimilab.internal.Text;
import org.assimilab.notebook.internal.Daemons;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;
import org.dflib.jjava.jupyter.messages.ContentType;
import org.dflib.jjava.jupyter.messages.publish.PublishDisplayData;
import org.dflib.jjava.jupyter.messages.publish.PublishStream;
import org.dflib.jjava.jupyter.messages.publish.PublishStream.StreamType;
import org.dflib.jjava.jupyter.messages.publish.PublishUpdateDisplayData;

/**
 * One cell's output, at a pace and in an amount that a browser can follow. A loop prints thousands
 * of times faster than a page draws, and the page hears of the stop only after all that came
 * before.
 */
final class Outflow {
  static final int MOST_LINES = 5_000;
  static final int MOST_CHARACTERS = 500_000;
  static final int MOST_DISPLAYS = 500;

  private static final int LAST_LINES = 10;
  private static final int LAST_CHARACTERS = 2_000;

  // Each change between the two streams starts a new block on the page.
  private static final int LINES_A_CHANGE = 10;
  private static final long MILLIS_BETWEEN_SENDS = 100;
  private static final ScheduledExecutorService CLOCK =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("assimilab-pace"));

  private final Consumer<ContentType<?>> page;
  private final StringBuilder waiting = new StringBuilder();
  private final StringBuilder last = new StringBuilder();
  private final Map<String, PublishUpdateDisplayData> updates = new LinkedHashMap<>();
  private StreamType stream = StreamType.OUT;
  private Future<?> nextSend;
  private String lastDisplay;
  private int lines;
  private int characters;
  private long linesLeftOut;
  private long displays;
  private boolean full;
  private boolean finished;
  private boolean closed;

  Outflow(Consumer<ContentType<?>> page) {
    this.page = page;
  }

  synchronized void send(ContentType<?> output) {
    if (closed) {
      return;
    }
    if (output instanceof PublishStream text) {
      print(text.getStreamType(), text.getText());
    } else if (output instanceof PublishUpdateDisplayData update) {
      updates.put(update.getDisplayId(), shorten(update));
      pace();
    } else if (output instanceof PublishDisplayData display && !finished) {
      lastDisplay = display.getDisplayId();
      if (++displays <= MOST_DISPLAYS) {
        sendNow(shorten(display));
      } else if (displays == MOST_DISPLAYS + 1) {
        note("This cell has shown %,d values, and shows no more. It goes on.", MOST_DISPLAYS);
      }
    } else {
      sendNow(output);
    }
  }

  /** Whether this is the id of the latest display. */
  synchronized boolean isLastDisplay(Object id) {
    return id.equals(lastDisplay);
  }

  private void print(StreamType type, String text) {
    int shown = 0;
    if (!full) {
      if (type != stream) {
        flush();
        stream = type;
        lines += LINES_A_CHANGE;
      }
      while (shown < text.length() && lines < MOST_LINES && characters < MOST_CHARACTERS) {
        int character = text.codePointAt(shown);
        shown += Character.charCount(character);
        lines += character == '\n' ? 1 : 0;
        characters++;
      }
      waiting.append(text, 0, shown);
      pace();
      full = shown < text.length();
      if (full) {
        note(
            "This cell has printed too much to show. It goes on: press the stop button (■) if a"
                + " loop never ends.");
      }
    }
    for (int i = shown; i < text.length(); i++) {
      linesLeftOut += text.charAt(i) == '\n' ? 1 : 0;
    }
    last.append(text, shown, text.length());
    if (last.length() > 4 * LAST_CHARACTERS) {
      last.delete(0, last.length() - LAST_CHARACTERS);
    }
  }

  /** The cell's own code has ended. Says what was left out, and lets the kernel's notes through. */
  synchronized void finish() {
    finished = true;
    if (!last.isEmpty()) {
      var end = last.substring(Math.max(0, last.length() - LAST_CHARACTERS)).lines().toList();
      note("%,d more lines were printed. The output ends:", Math.max(1, linesLeftOut));
      String shown =
          String.join("\n", end.subList(Math.max(0, end.size() - LAST_LINES), end.size()));
      sendNow(new PublishStream(stream, shown + "\n"));
    }
  }

  synchronized void close() {
    flush();
    closed = true;
  }

  /** Cuts a value's text, which may be a list of millions. */
  static <T extends DisplayData> T shorten(T data) {
    if (data.getData(MIMEType.TEXT_PLAIN) instanceof String text
        && text.length() > MOST_CHARACTERS) {
      int end = text.offsetByCodePoints(0, LAST_CHARACTERS);
      data.putText(text.substring(0, end) + Text.format("… (%,d characters)", text.length()));
    }
    return data;
  }

  private void note(String format, Object... arguments) {
    sendNow(new PublishStream(StreamType.ERR, Text.format(format, arguments) + "\n"));
  }

  private void sendNow(ContentType<?> output) {
    flush();
    page.accept(output);
  }

  /** The first output after a pause goes at once, and what follows it is gathered. */
  private void pace() {
    if (nextSend == null) {
      flush();
      nextSend = CLOCK.schedule(this::tick, MILLIS_BETWEEN_SENDS, TimeUnit.MILLISECONDS);
    }
  }

  private synchronized void tick() {
    nextSend = null;
    if (!waiting.isEmpty() || !updates.isEmpty()) {
      pace();
    }
  }

  synchronized void flush() {
    if (!waiting.isEmpty()) {
      page.accept(new PublishStream(stream, waiting.toString()));
      waiting.setLength(0);
    }
    updates.values().forEach(page);
    updates.clear();
  }
}
