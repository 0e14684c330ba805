package org.assimilab.bridge.internal.python;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assimilab.bridge.internal.Child;

/** Finds Python, and says how to start the worker in it. */
final class Interpreter {
  /** In the order in which they import each other. */
  private static final List<String> MODULES =
      List.of("sources", "arrays", "function", "bmi", "worker");

  /** Takes the worker's modules from its input, so that they need no files. */
  private static final String BOOTSTRAP =
      """
      import sys
      sys.path[:] = filter(None, sys.path)
      if sys.version_info < (3, 10): sys.exit('This is Python %d.%d.' % sys.version_info[:2])
      pipe = sys.stdin.buffer
      for line in iter(pipe.readline, b''):
        name, size = line.decode().split()
        module = sys.modules[name] = type(sys)(name)
        exec(compile(pipe.read(int(size)), '<' + name + '>', 'exec'), vars(module))
        if name == 'assimilab_worker': module.main()
      """;

  // Several processes share the cores, and a sum must not depend on how many there are.
  private static final Map<String, String> UNLESS_SET =
      Map.of(
          "OMP_NUM_THREADS", "1",
          "JAX_ENABLE_X64", "1",
          "XLA_PYTHON_CLIENT_PREALLOCATE", "false",
          "GFORTRAN_UNBUFFERED_PRECONNECTED", "y");

  private Interpreter() {}

  static String usual() {
    return named().orElse(File.separatorChar == '/' ? "python3" : "python");
  }

  /** The property is the build's guess at the lab's Python, for tests outside the launcher. */
  private static Optional<String> named() {
    return Optional.ofNullable(System.getenv("ASSIMILAB_PYTHON"))
        .filter(name -> !name.isBlank())
        .or(() -> existing(System.getProperty("assimilab.python", "")));
  }

  private static Optional<String> existing(String file) {
    return Optional.of(file).filter(name -> new File(name).isFile());
  }

  /** On an executor, its own variable comes before the driver's. */
  static List<String> command(Version version) {
    String python =
        version.isChosen()
            ? version.python()
            : named().or(() -> existing(version.python())).orElseGet(Interpreter::usual);
    try {
      String program = Child.find(python, Map.of()).toString();
      return List.of(program, "-u", "-B", "-X", "utf8", "-c", BOOTSTRAP);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "There is no Python at " + python + ": name one in ASSIMILAB_PYTHON or with python(...).",
          e);
    }
  }

  static Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>(UNLESS_SET);
    variables.keySet().removeAll(System.getenv().keySet());
    return variables;
  }

  static void sendWorker(OutputStream pipe) throws IOException {
    for (String module : MODULES) {
      String name = "assimilab_" + module;
      try (InputStream resource = Interpreter.class.getResourceAsStream(name + ".py")) {
        byte[] text = resource.readAllBytes();
        pipe.write((name + " " + text.length + "\n").getBytes(StandardCharsets.US_ASCII));
        pipe.write(text);
      }
    }
    pipe.flush();
  }
}
