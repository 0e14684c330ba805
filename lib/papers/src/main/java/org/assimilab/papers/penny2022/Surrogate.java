package org.assimilab.papers.penny2022;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.assimilab.experiment.Row;
import org.assimilab.experiment.Sweep;
import org.assimilab.internal.Checks;
import org.assimilab.math.Seeds;
import org.assimilab.model.DrivenModel;
import org.assimilab.model.Trajectory;
import org.assimilab.papers.FullSize;
import org.assimilab.progress.Parallel;
import org.assimilab.reservoir.LocalReservoirs;
import org.assimilab.reservoir.PatchLayout;
import org.assimilab.reservoir.Reservoir;
import org.assimilab.reservoir.ReservoirDesign;
import org.assimilab.reservoir.ReservoirTraining;

/**
 * How to draw and train one of the paper's reservoir models (Tables A1 and A2).
 *
 * @param kind what it is made of
 * @param steps the length of the training data
 * @param seed draws the connections
 */
public record Surrogate(
    String name,
    Kind kind,
    ReservoirDesign design,
    ReservoirTraining training,
    int steps,
    long seed)
    implements Forecaster {
  /** The patches of the 40 variables (section 3.4). */
  public static final PatchLayout PATCHES = new PatchLayout(40, 2, 4);

  private static final int MOST_REMEMBERED = 8;
  private static final Map<Surrogate, AtomicReference<DrivenModel>> TRAINED =
      Collections.synchronizedMap(
          new LinkedHashMap<>(16, 0.75f, true) {
            private static final long serialVersionUID = 1L;

            @Override
            protected boolean removeEldestEntry(
                Map.Entry<Surrogate, AtomicReference<DrivenModel>> eldest) {
              return size() > MOST_REMEMBERED;
            }
          });

  /** What a surrogate is made of. */
  public enum Kind {
    /** One reservoir for the six variables. */
    SINGLE,
    /** A reservoir for each patch of the forty. */
    LOCAL,
    /** One reservoir that serves every patch of the forty, and trains on all. */
    SHARED
  }

  /** Checks the settings. */
  public Surrogate {
    Checks.atLeast("The number of training steps", steps, 1);
  }

  /** Model 1, of 1600 nodes. */
  public static Surrogate model1(long seed) {
    return published("Model 1", Kind.SINGLE, 1600, 100_000, seed)
        .parameters(0.10036271, 0.06627321, 0.70270733, Math.exp(-18.41726026));
  }

  /** Model 2, of 800 nodes. */
  public static Surrogate model2(long seed) {
    return published("Model 2", Kind.SINGLE, 800, 100_000, seed)
        .parameters(0.1, 0.05343709, 0.69460913, Math.exp(-14.33030495));
  }

  /** Model 3: twenty reservoirs of 6000 nodes. Training takes 1.5e14 operations. */
  public static Surrogate model3(long seed) {
    return published("Model 3", Kind.LOCAL, 6000, 200_000, seed)
        .parameters(0.34378377, 0.05219330, 0.40813549, Math.exp(-12.53138825));
  }

  /**
   * Model 3 with the readouts that are recorded in {@code data/results}, if that is what this
   * design and this training would make of this series. They have six digits, and spare an hour's
   * work.
   */
  public static Optional<LocalReservoirs> recordedModel3(
      ReservoirDesign design, ReservoirTraining training, Trajectory series) {
    var patches = FullSize.of("penny2022").results("Training Model 3", PatchTrial.class);
    Surrogate recipe = patches.trials().get(0).recipe();
    boolean same =
        recipe.design.equals(design)
            && recipe.training.equals(training)
            && Arrays.deepEquals(series.states(), Ring.FORTY.training(recipe.steps).states());
    return same ? Optional.of(recipe.assemble(patches.rows())) : Optional.empty();
  }

  /** Not in the paper: Model 3's parameters in one shared reservoir of 1000 nodes with a bias. */
  public static Surrogate smallModel3(long seed) {
    Surrogate small = model3(seed).named("Small Model 3").kind(Kind.SHARED).nodes(1000).steps(5000);
    return small.design(small.design.bias(1));
  }

  private static Surrogate published(String name, Kind kind, int nodes, int steps, long seed) {
    ReservoirTraining training = ReservoirTraining.withRidge(0).warmUp(Ring.HISTORY);
    return new Surrogate(name, kind, Reservoir.nodes(nodes).density(0.01), training, steps, seed);
  }

  /** The same recipe under another name. */
  public Surrogate named(String value) {
    return new Surrogate(value, kind, design, training, steps, seed);
  }

  /** This recipe for another kind of model. */
  public Surrogate kind(Kind value) {
    return new Surrogate(name, value, design, training, steps, seed);
  }

  /** This recipe with another design. */
  public Surrogate design(ReservoirDesign value) {
    return new Surrogate(name, kind, value, training, steps, seed);
  }

  /** This recipe with another number of nodes, at the paper's density of 1%. */
  public Surrogate nodes(int value) {
    return design(design.degree(0).nodes(value).density(0.01));
  }

  /** This recipe with another length of training data. */
  public Surrogate steps(int value) {
    return new Surrogate(name, kind, design, training, value, seed);
  }

  /** This recipe with other values of Table A2: ρ, σ, l and β. */
  public Surrogate parameters(double radius, double inputScale, double leak, double ridge) {
    ReservoirDesign other = design.spectralRadius(radius).inputScale(inputScale).leak(leak);
    return new Surrogate(name, kind, other, training.ridge(ridge), steps, seed);
  }

  @Override
  public Ring ring() {
    return kind == Kind.SINGLE ? Ring.SIX : Ring.FORTY;
  }

  @Override
  public DrivenModel model() {
    AtomicReference<DrivenModel> slot = TRAINED.computeIfAbsent(this, s -> new AtomicReference<>());
    synchronized (slot) {
      if (slot.get() == null) {
        slot.set(train());
      }
      return slot.get();
    }
  }

  DrivenModel train() {
    return switch (kind) {
      case SINGLE -> training.fit(design.build(6, seed), Ring.SIX.training(steps));
      case SHARED ->
          LocalReservoirs.fitShared(
              PATCHES, design.build(PATCHES.inputs(), seed), training, Ring.FORTY.training(steps));
      case LOCAL -> assemble(patchSweep().run().rows());
    };
  }

  /** A sweep, so that at paper scale each patch is stored as soon as it is trained. */
  Sweep<PatchTrial> patchSweep() {
    List<PatchTrial> trials =
        IntStream.range(0, PATCHES.patches()).mapToObj(p -> new PatchTrial(this, p)).toList();
    // Each takes up to a gigabyte. One that runs alone uses all cores for part of its work.
    long gigabytes = Math.max(1, Runtime.getRuntime().maxMemory() >> 30);
    return Sweep.of("Training " + name, trials)
        .threads((int) Math.min(gigabytes, Parallel.threads()));
  }

  LocalReservoirs assemble(List<Row> patches) {
    return new LocalReservoirs(
        PATCHES,
        IntStream.range(0, PATCHES.patches()).mapToObj(this::reservoirOf).toList(),
        training.features(),
        patches.stream().map(PatchTrial::readout).toList(),
        Ring.FORTY.model().timeStep());
  }

  Reservoir reservoirOf(int patch) {
    return design.build(PATCHES.inputs(), Seeds.derive(seed, "patch", patch));
  }
}
