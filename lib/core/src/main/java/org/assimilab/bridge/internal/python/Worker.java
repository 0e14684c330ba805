package org.assimilab.bridge.internal.python;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import org.assimilab.bridge.internal.Child;
import org.assimilab.bridge.internal.program.Folders;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.internal.Text;
import org.assimilab.progress.StoppedException;

/** One Python process, which runs one version of the files. It serves one thread at a time. */
final class Worker implements AutoCloseable {
  private static final int DONE = 0;
  private static final int NOTE = 2;
  private static final int FIRST_FAULT = 3;
  private static final int SLOTS = 64;

  /** The worker gives a sign of life at the first step that it begins after this long. */
  private static final Duration BETWEEN_SIGNS = Duration.ofMillis(100);

  /** Imports are no part of a step. */
  private static final Duration TO_START = Duration.ofMinutes(2);

  private static final String NOT_THE_USERS = " *File \"<.*|Extension modules:.*|";

  private static final Set<String> NOTED = ConcurrentHashMap.newKeySet();

  /** What Python says of a use: the arguments that it asks for, and a BMI's step and start. */
  record Defined(Use use, List<String> asks, double[] facts) {}

  final Version version;
  long idleSince;

  /** While a failure is being repeated, its prints are no news. */
  boolean muted;

  private final Defined[] slots = new Defined[SLOTS];
  private int nextSlot;
  private Path copy;
  private Printed printed;
  private Child child;
  private Wire wire;

  /** False from the start of an exchange to its end, and so for good after a stop or a crash. */
  private boolean inStep;

  private Worker(Version version) {
    this.version = version;
  }

  static Worker start(Version version) {
    Worker worker = new Worker(version);
    List<String> command = Interpreter.command(version);
    try {
      worker.launch(command);
      return worker;
    } catch (IOException | TimeoutException | Fault e) {
      String said = worker.printed == null ? "" : worker.printed.take();
      throw new IllegalStateException(
          Text.format(
              "%s did not start. It must be Python 3.10 or later, with NumPy: install that, or name another in ASSIMILAB_PYTHON or with python(...).\n%s",
              command.get(0), said.isBlank() ? e : said.strip()));
    } finally {
      if (!worker.inStep) {
        worker.close();
      }
    }
  }

  private void launch(List<String> command) throws IOException, TimeoutException, Fault {
    copy = version.isInPlace() ? null : Files.createTempDirectory("assimilab-python-");
    Path folder = copy == null ? version.folder() : version.copyInto(copy);
    Path log = Files.createTempFile("assimilab-python-", ".log");
    printed = new Printed(log);
    child = Child.piped(command, folder, Interpreter.environment(), log);
    printed.unlink();
    wire = new Wire(child.output(), child.input());
    child.talk(
        TO_START,
        () -> {
          Interpreter.sendWorker(child.input());
          wire.awaitGreeting();
          return null;
        });
    Map<String, String> modules = new TreeMap<>();
    List<String> data = new ArrayList<>();
    for (var file : version.files().entrySet()) {
      if (Version.isModule(file.getKey())) {
        modules.put(file.getKey(), new String(file.getValue(), StandardCharsets.ISO_8859_1));
      } else {
        data.add(file.getKey());
      }
    }
    String text = Json.of(Map.of("main", version.main(), "modules", modules, "data", data));
    exchange(Request.of(Verb.LOAD, new double[0][][]), 0, text, TO_START);
  }

  boolean isUsable() {
    return inStep && child.isAlive();
  }

  Defined defined(Use use) throws Fault {
    return slots[slotOf(use)];
  }

  String run(Use use, Request request) throws Fault {
    return exchange(request, slotOf(use), "", use.limit());
  }

  private int slotOf(Use use) throws Fault {
    for (int slot = 0; slot < SLOTS; slot++) {
      if (slots[slot] != null && slots[slot].use == use) {
        return slot;
      }
    }
    int slot = nextSlot++ & (SLOTS - 1);
    slots[slot] = null;
    List<double[][]> arrays = new ArrayList<>();
    String json = use.json(arrays);
    double[][][] facts = new double[1][][];
    Request request = Request.of(Verb.DEFINE, arrays.toArray(double[][][]::new), facts);
    try {
      String asks =
          exchange(request, slot, json, use.limit() == null ? null : use.limit().plus(TO_START));
      slots[slot] =
          new Defined(use, List.of(asks.split(" ")), facts[0] == null ? null : facts[0][0]);
      return slot;
    } catch (Fault fault) {
      throw new Fault(fault.kind, fault.getMessage(), 0, -2, fault.log);
    }
  }

  private String exchange(Request request, int slot, String text, Duration limit) throws Fault {
    Duration patience = limit == null ? null : limit.plus(BETWEEN_SIGNS);
    inStep = false;
    Wire.Reply reply = null;
    try {
      do {
        boolean first = reply == null;
        reply = child.talk(patience, () -> converse(request, first, slot, text));
        passOnPrints();
        if (reply.outcome() == NOTE && NOTED.add(version.hash() + reply.text())) {
          System.out.println(reply.text());
        }
      } while (reply.outcome() != DONE && reply.outcome() < FIRST_FAULT);
    } catch (TimeoutException e) {
      String words = "took longer than its time limit of %s s";
      throw ended(Fault.Kind.HUNG, Text.format(words, Text.number(limit.toMillis() / 1e3)), reply);
    } catch (IOException e) {
      throw ended(Fault.Kind.CRASHED, "crashed: Python " + howItEnded(), reply);
    } catch (StoppedException e) {
      passOnPrints();
      throw e;
    }
    inStep = true;
    if (reply.outcome() != DONE) {
      Fault.Kind kind = Fault.Kind.values()[reply.outcome() - FIRST_FAULT];
      throw new Fault(kind, reply.text(), reply.step(), reply.row(), printed.end());
    }
    return reply.text();
  }

  private Wire.Reply converse(Request request, boolean first, int slot, String text)
      throws IOException {
    if (first) {
      wire.send(request, slot, text);
    }
    Wire.Reply reply = wire.receive();
    for (int k = 0; k < reply.arrays(); k++) {
      request.outputs()[k] = wire.receiveInto(request.outputs()[k]);
    }
    return reply;
  }

  private void passOnPrints() {
    String text = printed.take();
    if (!text.isEmpty() && !muted) {
      System.out.print(text);
    }
  }

  private Fault ended(Fault.Kind kind, String words, Wire.Reply last) {
    String said = printed.take().strip();
    List<String> lines = said.lines().filter(line -> !line.matches(NOT_THE_USERS)).toList();
    String end = String.join("\n", lines.subList(Math.max(0, lines.size() - 15), lines.size()));
    String whole = end.isEmpty() ? words : words + "\n" + end;
    return new Fault(kind, whole, last == null ? 0 : last.step(), -1, printed.end());
  }

  private String howItEnded() {
    try {
      return Child.describe(child.waitFor(Duration.ofSeconds(1)));
    } catch (TimeoutException e) {
      return "closed its pipes";
    }
  }

  @Override
  public void close() {
    inStep = false;
    if (child != null) {
      child.close();
    }
    if (printed != null) {
      printed.close();
    }
    if (copy != null) {
      Folders.remove(copy);
    }
  }
}
