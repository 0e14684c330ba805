package org.assimilab.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.assimilab.internal.Checks;
import org.assimilab.io.internal.tensors.SpaceTensors;
import org.assimilab.math.Seeds;
import org.assimilab.model.Model;
import org.assimilab.reservoir.Features;
import org.assimilab.reservoir.HybridModel;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.reservoir.PatchLayout;
import org.assimilab.reservoir.Readout;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirModel;
import org.assimilab.space.Space;
import org.assimilab.space.Tiles;

/**
 * Trained reservoirs as safetensors files. A file holds the random connections themselves, not
 * their seed, so what is loaded forecasts bit for bit as what was saved. A cut, damaged, foreign or
 * newer file is an {@link IllegalArgumentException} that names it.
 */
public final class ReservoirFiles {
  private static final String RESERVOIR = "reservoir model";
  private static final String HYBRID = "hybrid model";
  private static final String LOCAL = "local reservoirs";
  private static final int VERSION = 1;

  /** Tiles with their space. Local reservoirs of a plain ring stay in version 1. */
  private static final int TILED_VERSION = 2;

  private static final double PROBE_TOLERANCE = 1e-9;

  private ReservoirFiles() {}

  /** Writes this model, whole or not at all. It replaces only a file that assimilab saved. */
  public static void write(ReservoirModel model, Path file) {
    write(model, file, Overwrite.OWN_FILES);
  }

  /** As {@link #write(ReservoirModel, Path)}, and says what may be replaced. */
  public static void write(ReservoirModel model, Path file, Overwrite overwrite) {
    Safetensors content = settings(RESERVOIR, VERSION, model.features(), model.timeStep());
    network(content, "", model.reservoir(), model.readout()).write(file, overwrite);
  }

  /**
   * Writes this hybrid's learned part, whole or not at all. The imperfect model is code, so only
   * one of its steps is stored, by which {@link #readHybrid} knows it again. It replaces only a
   * file that assimilab saved.
   */
  public static void write(HybridModel hybrid, Path file) {
    write(hybrid, file, Overwrite.OWN_FILES);
  }

  /** As {@link #write(HybridModel, Path)}, and says what may be replaced. */
  public static void write(HybridModel hybrid, Path file, Overwrite overwrite) {
    double[] probe = hybrid.model().initialState(Seeds.stream(0, "probe"));
    int version = hybrid.isTiled() ? TILED_VERSION : VERSION;
    Safetensors content = settings(HYBRID, version, hybrid.features(), hybrid.timeStep());
    if (hybrid.isTiled()) {
      putTiles(content, hybrid.tiles());
      putPatches(content, hybrid.reservoirs(), hybrid.readouts());
    } else {
      network(content, "", hybrid.reservoir(), hybrid.readout());
    }
    content
        .put("probe.start", probe)
        .put("probe.end", hybrid.model().advance(probe, hybrid.stride()))
        .write(file, overwrite);
  }

  /**
   * Writes these patches, whole or not at all. A shared one is stored once. It replaces only a file
   * that assimilab saved.
   */
  public static void write(LocalReservoirs model, Path file) {
    write(model, file, Overwrite.OWN_FILES);
  }

  /** As {@link #write(LocalReservoirs, Path)}, and says what may be replaced. */
  public static void write(LocalReservoirs model, Path file, Overwrite overwrite) {
    Tiles tiles = model.tiles();
    int size = model.outputSize();
    boolean ring = tiles.space().equals(Space.ring(size)) && tiles.windowSize() <= size;
    Safetensors content =
        settings(LOCAL, ring ? VERSION : TILED_VERSION, model.features(), model.timeStep());
    if (ring) {
      content.put("layout", new int[] {size, tiles.size(), tiles.halo()});
    } else {
      putTiles(content, tiles);
    }
    putPatches(content, model.reservoirs(), model.readouts());
    content.write(file, overwrite);
  }

  private static void putTiles(Safetensors content, Tiles tiles) {
    SpaceTensors.put(content, tiles.space())
        .put("tiles", new int[] {tiles.rows(), tiles.columns(), tiles.halo()});
  }

  /** Each patch names its source: the first one that has the same reservoir and readout. */
  private static void putPatches(
      Safetensors content, List<Reservoir> reservoirs, List<Readout> readouts) {
    Map<List<Object>, Integer> firsts = new HashMap<>();
    int[] sources = new int[reservoirs.size()];
    for (int p = 0; p < sources.length; p++) {
      Integer first = firsts.putIfAbsent(List.of(reservoirs.get(p), readouts.get(p)), p);
      sources[p] = first == null ? p : first;
      if (first == null) {
        network(content, patch(p), reservoirs.get(p), readouts.get(p));
      }
    }
    content.put("sources", sources);
  }

  /** One part of every patch. Patches with one source get the same object. */
  private static <T> List<T> patches(Safetensors content, BiFunction<Safetensors, String, T> part) {
    Map<Integer, T> read = new HashMap<>();
    return Arrays.stream(content.ints("sources"))
        .mapToObj(source -> read.computeIfAbsent(source, p -> part.apply(content, patch(p))))
        .toList();
  }

  /** Reads local reservoirs. */
  public static LocalReservoirs readLocal(Path file) {
    Safetensors content = Safetensors.read(file, LOCAL, TILED_VERSION);
    return checked(
        content,
        () ->
            new LocalReservoirs(
                tiles(content),
                patches(content, ReservoirFiles::reservoir),
                features(content),
                patches(content, ReservoirFiles::readout),
                timeStep(content)));
  }

  private static Tiles tiles(Safetensors content) {
    if (content.names().contains("tiles")) {
      int[] sizes = content.ints("tiles", 3);
      return Tiles.of(SpaceTensors.get(content), sizes[0], sizes[1]).halo(sizes[2]);
    }
    int[] sizes = content.ints("layout", 3);
    return new PatchLayout(sizes[0], sizes[1], sizes[2]).tiles();
  }

  /** Reads a reservoir model. */
  public static ReservoirModel read(Path file) {
    Safetensors content = Safetensors.read(file, RESERVOIR, VERSION);
    return checked(
        content,
        () ->
            new ReservoirModel(
                reservoir(content, ""),
                features(content),
                readout(content, ""),
                timeStep(content)));
  }

  /** Reads a hybrid, and joins it to the imperfect model that it was trained to correct. */
  public static HybridModel readHybrid(Path file, Model imperfect) {
    Safetensors content = Safetensors.read(file, HYBRID, TILED_VERSION);
    double[] start = content.doubles("probe.start");
    double[] end = content.doubles("probe.end", start.length);
    double steps = timeStep(content) / imperfect.timeStep();
    int stride = (int) Math.rint(steps);
    Checks.require(
        imperfect.size() == start.length
            && stride >= 1
            && Math.abs(steps - stride) < 1e-6
            && close(imperfect.advance(start, stride), end),
        "%s was trained to correct another model than %s: give the one it was trained with.",
        file,
        imperfect);
    if (content.names().contains("tiles")) {
      return checked(
          content,
          () ->
              new HybridModel(
                  imperfect,
                  tiles(content),
                  patches(content, ReservoirFiles::reservoir),
                  features(content),
                  patches(content, ReservoirFiles::readout),
                  stride));
    }
    return checked(
        content,
        () ->
            new HybridModel(
                imperfect,
                reservoir(content, ""),
                features(content),
                readout(content, ""),
                stride));
  }

  private static Safetensors settings(
      String kind, int version, Features features, double timeStep) {
    return Safetensors.of(kind, version)
        .put("features", features.name())
        .put("time_step", new double[] {timeStep});
  }

  private static Safetensors network(
      Safetensors content, String prefix, Reservoir reservoir, Readout readout) {
    return content
        .put(prefix + "reservoir.row_starts", reservoir.rowStarts())
        .put(prefix + "reservoir.columns", reservoir.columns())
        .put(prefix + "reservoir.weights", reservoir.weights())
        .put(prefix + "reservoir.inputs", new int[] {reservoir.inputs()})
        .put(prefix + "reservoir.leak", new double[] {reservoir.leak()})
        .put(prefix + "readout", readout.weights());
  }

  private static String patch(int number) {
    return "patch" + number + ".";
  }

  private static Reservoir reservoir(Safetensors content, String prefix) {
    return Reservoir.of(
        content.ints(prefix + "reservoir.inputs", 1)[0],
        content.doubles(prefix + "reservoir.leak", 1)[0],
        content.ints(prefix + "reservoir.row_starts"),
        content.ints(prefix + "reservoir.columns"),
        content.doubles(prefix + "reservoir.weights"));
  }

  private static Features features(Safetensors content) {
    return Features.valueOf(content.text("features"));
  }

  private static Readout readout(Safetensors content, String prefix) {
    return Readout.of(content.matrix(prefix + "readout"));
  }

  private static double timeStep(Safetensors content) {
    return content.doubles("time_step", 1)[0];
  }

  private static <T> T checked(Safetensors content, Supplier<T> assembly) {
    try {
      return assembly.get();
    } catch (IllegalArgumentException e) {
      throw content.invalid("holds parts that do not fit together (" + e.getMessage() + ")");
    }
  }

  private static boolean close(double[] actual, double[] expected) {
    for (int i = 0; i < actual.length; i++) {
      if (!(Math.abs(actual[i] - expected[i]) <= PROBE_TOLERANCE * (1 + Math.abs(expected[i])))) {
        return false;
      }
    }
    return true;
  }
}
