package org.assimilab.internal.code;

import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/** All that some trials reach, as it was before they ran: the libraries, files and variables. */
public final class Inputs {
  private static volatile String foundations;

  private final List<?> roots;
  private final List<Field> variables;
  private final List<String> values;
  private final Map<Path, Origin> files = new LinkedHashMap<>();
  private final Set<Path> jars = new LinkedHashSet<>();

  /** Takes note of what {@code reach} has found from these roots. */
  public Inputs(Reach reach, List<?> roots) {
    this.roots = roots;
    variables = List.copyOf(reach.read());
    values = valuesOf(roots, variables);
    Libraries.foundations().forEach(this::addWhole);
    for (Class<?> type : reach.classes()) {
      Origin origin = Origin.of(type);
      if (origin.kind() == Origin.Kind.FOLDER) {
        files.put(origin.path().resolve(Type.getInternalName(type) + ".class"), origin);
      } else if (origin.path() != null) {
        addWhole(origin);
      }
    }
  }

  private void addWhole(Origin origin) {
    if (jars.add(origin.path())) {
      Libraries.files(origin.path()).forEach(file -> files.put(file, origin));
    }
  }

  /** One hash for each variable, and then one for each root. */
  static List<String> valuesOf(List<?> roots, List<Field> variables) {
    Reach reach = Reach.ofValuesAlone();
    List<String> hashes = new ArrayList<>();
    variables.forEach(variable -> hashes.add(reach.hash(Fields.read(variable, null))));
    roots.forEach(root -> hashes.add(reach.hash(root)));
    return hashes;
  }

  /** Names the first value in which two results of {@link #valuesOf} differ. */
  static Optional<String> difference(List<String> old, List<String> now, List<Field> variables) {
    for (int i = 0; i < old.size(); i++) {
      if (!old.get(i).equals(now.get(i))) {
        return Optional.of(
            i < variables.size()
                ? "the variable " + variables.get(i).getName()
                : "a setting, or a value that the lambda captures");
      }
    }
    return Optional.empty();
  }

  /** What every key covers: the libraries under all trials, and the JDK's random numbers. */
  public static String foundations() {
    if (foundations == null) {
      foundations = hashFoundations();
    }
    return foundations;
  }

  private static String hashFoundations() {
    Hash hash = new Hash().add(gaussianDraws());
    Libraries.foundations().forEach(origin -> hash.add(Libraries.hash(origin.path())));
    // These choose between kernels that round differently.
    boolean vectors = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    return hash.add(vectors, System.getProperty("assimilab.openblas", "true")).finish();
  }

  /** Names a file whose code may not be what this JVM runs. */
  public Optional<String> changedFile() {
    return files.entrySet().stream()
        .filter(file -> file.getValue().mayHaveChanged(file.getKey()))
        .findFirst()
        .map(
            file -> file.getKey().getFileName() + " has changed since Java loaded code from there");
  }

  /** Names a value that is no longer as it was. */
  public Optional<String> changedValue() {
    try {
      return difference(values, valuesOf(roots, variables), variables);
    } catch (ConcurrentModificationException e) {
      return Optional.of("a collection that it reads");
    }
  }

  /** The jars and folders of the code that was reached. */
  public static Set<Path> locations(Reach reach) {
    return reach.classes().stream()
        .flatMap(type -> Stream.ofNullable(Origin.of(type).path()))
        .collect(Collectors.toSet());
  }

  /** Builds of the JDK differ in {@code nextGaussian}, some only in its far tail. */
  private static String gaussianDraws() {
    SplittableRandom stream = new SplittableRandom(1);
    Hash hash = new Hash();
    hash.primitives(DoubleStream.generate(stream::nextGaussian).limit(20_000).toArray());
    for (long startsInTheTail : new long[] {4867667, 9772116, 19274198}) {
      SplittableRandom random = new SplittableRandom(startsInTheTail);
      hash.add(Double.toHexString(random.nextGaussian()), random.nextLong());
    }
    return hash.finish();
  }
}
