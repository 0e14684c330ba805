package org.assimilab.io.internal.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.ReadLimits;
import org.assimilab.io.internal.sheet.ReadOptions;

/** The lines of a text file that are not blank. A quoted cell may carry one over several. */
public final class TextLines {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|[A-Z/0]{3,6}[!?])(?:[,;\t| ]|$)");
  private static final String BETWEEN_CELLS = ",;\t| ";

  final Charset encoding;
  private final String text;
  private final BitSet comments = new BitSet();

  /** The start, end and number of each line in turn. */
  private final int[] spans;

  private TextLines(String text, Charset encoding, ReadOptions options) {
    this.text = text;
    this.encoding = encoding;
    spans = split(options);
  }

  static TextLines read(FileBytes file, ReadOptions options, List<String> notes) {
    Checks.require(
        file.size <= ReadLimits.heldBytes(),
        "It has %,d bytes, past the limit of %,d for text: split it, or save it as NetCDF.",
        file.size,
        ReadLimits.heldBytes());
    byte[] bytes = file.all();
    Charset encoding = options.encoding != null ? options.encoding : marked(bytes);
    if (encoding == null) {
      encoding = StandardCharsets.UTF_8;
      int line = firstBadLine(bytes, encoding);
      if (line > 0) {
        encoding = WINDOWS;
        notes.add(
            Text.format(
                "Line %d is not UTF-8, so the text is read as windows-1252. If names look wrong,"
                    + " give the encoding(...).",
                line));
      }
    }
    int line = firstBadLine(bytes, encoding);
    Checks.require(
        line == 0,
        "Line %d is not text in %s: give a table of text with its encoding(...), or a NetCDF,"
            + " .npy or .npz file.",
        line,
        encoding);
    return new TextLines(new String(bytes, encoding), encoding, options);
  }

  /** The encoding that a byte-order mark shows, or the zeros between plain letters; else null. */
  private static Charset marked(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return Charset.forName(head < 0 ? "UTF-32LE" : "UTF-32BE");
    } else if (head >>> 16 == 0xFFFE || (head & 0x00FF00FF) == 0) {
      return StandardCharsets.UTF_16LE;
    } else if (head >>> 16 == 0xFEFF || (head & 0xFF00FF00) == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return head >>> 8 == 0xEFBBBF ? StandardCharsets.UTF_8 : null;
  }

  /** The first line with a zero, or with bytes that the encoding lacks; 0 if there is none. */
  private static int firstBadLine(byte[] bytes, Charset encoding) {
    CharsetDecoder decoder = encoding.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(1 << 13);
    int line = 1;
    char previous = 0;
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
      for (int i = 0; i < out.position(); i++) {
        char c = out.array()[i];
        if (c == 0) {
          return line;
        }
        line += c == '\r' || c == '\n' && previous != '\r' ? 1 : 0;
        previous = c;
      }
    } while (result.isOverflow());
    return result.isError() ? line : 0;
  }

  private int[] split(ReadOptions options) {
    IntStream.Builder found = IntStream.builder();
    int count = 0;
    int number = 1;
    int start = text.startsWith("\ufeff") ? 1 : 0;
    while (start < text.length()) {
      int first = start;
      while (first < text.length() && " \t\u00a0\u001a\f".indexOf(text.charAt(first)) >= 0) {
        first++;
      }
      boolean comment = startsComment(first);
      boolean skipped = options.skippedLines.contains(number);
      int end = end(first, !comment && !skipped && number >= options.headerLine, number);
      if (end > first && !skipped) {
        if (end - start > ReadLimits.LINE_CHARACTERS || count > ReadLimits.ROWS + 1000) {
          throw Names.refusal(
              "Line %d is past the limits of %,d rows and %,d characters a line: split the file.",
              number, ReadLimits.ROWS, ReadLimits.LINE_CHARACTERS);
        }
        comments.set(count++, comment);
        found.add(start).add(end).add(number);
      }
      for (int i = first; i < end; i++) {
        number += text.charAt(i) == '\n' ? 1 : 0;
      }
      number++;
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    return found.build().toArray();
  }

  private boolean startsComment(int at) {
    if (text.startsWith("#", at)) {
      return !SPREADSHEET_ERROR.matcher(text).region(at, text.length()).lookingAt();
    }
    return text.startsWith("%", at) || text.startsWith("//", at) || text.startsWith("```", at);
  }

  private int end(int start, boolean quotes, int number) {
    boolean quoted = false;
    int at = start;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '"' && quotes) {
        if (quoted && text.startsWith("\"", at + 1)) {
          at++;
        } else {
          quoted = !quoted && (at == start || BETWEEN_CELLS.indexOf(text.charAt(at - 1)) >= 0);
        }
      } else if (!quoted && (c == '\n' || c == '\r')) {
        break;
      }
      at++;
    }
    if (quoted) {
      throw Names.refusal(
          "Line %d opens a quotation mark that never closes: close it, or use skipLines(%<d).",
          number);
    }
    return at;
  }

  /** The number of lines. */
  public int count() {
    return spans.length / 3;
  }

  /** One line, counted from 0 among those that are not blank. */
  public String get(int index) {
    return text.substring(spans[3 * index], spans[3 * index + 1]);
  }

  /** The line's number in the file, from 1, as an editor shows it. */
  public int number(int index) {
    return spans[3 * index + 2];
  }

  /** Whether this line is a comment. */
  public boolean isComment(int index) {
    return comments.get(index);
  }
}
