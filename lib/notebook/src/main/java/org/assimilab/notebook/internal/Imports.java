package org.assimilab.notebook.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assimilab.notebook.Notebook;
import org.assimilab.notebook.exercise.Exercises;
import org.assimilab.space.LengthUnit;

/** What a blank notebook imports. Where a simple name is shared, the library's class wins. */
public final class Imports {
  /** The kernel imports these itself. */
  static final List<String> KERNEL_PACKAGES =
      List.of(
          "java.lang",
          "java.util",
          "java.io",
          "java.math",
          "java.net",
          "java.time",
          "java.util.concurrent",
          "java.util.prefs",
          "java.util.regex");

  static final List<String> OTHER_PACKAGES =
      List.of(
          "java.nio.file",
          "java.util.function",
          "java.util.stream",
          "tech.tablesaw.api",
          "org.knowm.xchart",
          "smile.stat.distribution",
          "smile.stat.hypothesis");

  private static final List<String> OTHER_CLASSES =
      List.of(
          "java.time.temporal.ChronoUnit",
          "java.util.random.RandomGenerator",
          "tech.tablesaw.aggregate.AggregateFunctions",
          "org.ejml.simple.SimpleMatrix",
          "org.ejml.data.DMatrixRMaj",
          "org.ejml.dense.row.CommonOps_DDRM",
          "smile.math.MathEx",
          "smile.math.matrix.Matrix",
          "smile.math.kernel.GaussianKernel",
          "smile.math.kernel.MaternKernel",
          "smile.regression.GaussianProcessRegression",
          "smile.feature.extraction.PCA",
          "smile.clustering.KMeans",
          "smile.neighbor.KDTree");

  private static final String ROOT = "org/assimilab";
  private static final Pattern CLASS_FILE =
      Pattern.compile(ROOT + "(/\\w+)+(\\$[A-Z]\\w*)*\\.class");
  private static final ClassLoader LOADER = Imports.class.getClassLoader();

  private Imports() {}

  /** Everything to import, as it stands after the word {@code import}. */
  static List<String> all() {
    Set<String> library = libraryClasses();
    List<String> imports = new ArrayList<>();
    OTHER_PACKAGES.forEach(name -> imports.add(name + ".*"));
    OTHER_CLASSES.stream()
        .filter(
            other ->
                library.stream()
                    .noneMatch(own -> simple(own).equals(simple(other)) && isPublic(own)))
        .forEach(imports::add);
    library.stream()
        .map(name -> name.substring(0, name.lastIndexOf('.')) + ".*")
        .distinct()
        .forEach(imports::add);
    library.stream().filter(name -> hasNamesake(name) && isPublic(name)).forEach(imports::add);
    imports.add("static " + Notebook.class.getName() + ".*");
    imports.add("static " + LengthUnit.class.getName() + ".*");
    imports.add("static " + Exercises.class.getName() + ".*");
    return imports;
  }

  /** The import statements that give compiled code the names that a blank notebook has. */
  public static String statements() {
    return Stream.concat(KERNEL_PACKAGES.stream().map(name -> name + ".*"), all().stream())
        .map(name -> "import " + name + ";")
        .collect(Collectors.joining());
  }

  private static String simple(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }

  private static boolean hasNamesake(String className) {
    return Stream.concat(KERNEL_PACKAGES.stream(), OTHER_PACKAGES.stream())
        .map(other -> other.replace('.', '/') + "/" + simple(className) + ".class")
        .anyMatch(
            file ->
                (file.startsWith("java/")
                        ? Object.class.getResource("/" + file)
                        : LOADER.getResource(file))
                    != null);
  }

  private static boolean isPublic(String className) {
    try {
      return Modifier.isPublic(Class.forName(className, false, LOADER).getModifiers());
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  /** Whether a blank notebook imports the package of this class of the library. */
  public static boolean isImported(String className) {
    return className.matches("\\w+(\\.\\w+){3,}")
        && !className.matches(".*\\.(internal|papers|labs|bench)\\..*");
  }

  private static Set<String> libraryClasses() {
    Set<String> names = classNames();
    names.removeIf(name -> !isImported(name));
    return names;
  }

  /** The binary names of the library's named classes on the class path, less the internal ones. */
  public static Set<String> classNames() {
    Set<String> names = new TreeSet<>();
    try {
      for (URL root : Collections.list(LOADER.getResources(ROOT))) {
        files(root).stream()
            .filter(file -> CLASS_FILE.matcher(file).matches() && !file.contains("/internal/"))
            .forEach(file -> names.add(file.replaceFirst("\\.class$", "").replace('/', '.')));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    return names;
  }

  private static List<String> files(URL root) throws IOException, URISyntaxException {
    if (root.openConnection() instanceof JarURLConnection connection) {
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        return jar.stream().map(JarEntry::getName).toList();
      }
    }
    Path folder = Path.of(root.toURI());
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> ROOT + "/" + folder.relativize(file).toString().replace('\\', '/'))
          .toList();
    }
  }
}
