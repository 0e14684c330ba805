package org.assimilab.papers.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.assimilab.experiment.Scale;
import org.assimilab.experiment.Twin;
import org.assimilab.model.KuramotoSivashinsky;
import org.assimilab.model.LinearAdvection;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.observe.Observations;

/** A named twin experiment. Each has its source's length at paper scale. */
public enum Setup {
  /** Lorenz-63, observed every 0.25 with error variance 2 (Sakov, Oliver and Bertino 2012). */
  L63("Lorenz-63", "Lorenz63/sakov2012", new Length(1001, 64), new Length(1001, 64)),

  /** Lorenz-96, observed every 0.05 with error variance 1 (Sakov and Oke 2008). */
  L96("Lorenz-96", "Lorenz96/sakov2008", new Length(1001, 400), new Length(1001, 400)),

  /** {@link #L96} for ten times as long, as its particle filter was run. */
  L96_LONG("Lorenz-96", "Lorenz96/sakov2008", new Length(600, 200), new Length(10_000, 400)),

  /** {@link #L96} observed every 0.2 (Bocquet and Sakov 2013). */
  L96_EVERY_4(
      "Lorenz-96 every 0.2", "Lorenz96/sakov2008", new Length(700, 100), new Length(1001, 100)),

  /** {@link #L96} observed every 0.4 (Bocquet 2016). */
  L96_EVERY_8(
      "Lorenz-96 every 0.4", "Lorenz96/bocquet2015loc", new Length(400, 50), new Length(1001, 50)),

  /** {@link #L96} observed every 0.6 (Sakov, Oliver and Bertino 2012). */
  L96_EVERY_12(
      "Lorenz-96 every 0.6", "Lorenz96/sakov2008", new Length(400, 33), new Length(1001, 33)),

  /** Lorenz-96 in steps of 0.01, observed every 0.15 (Raanes 2016). */
  L96_SMOOTHING(
      "Lorenz-96 every 0.15", "Lorenz96/raanes2016", new Length(600, 133), new Length(6826, 133)),

  /** Kuramoto-Sivashinsky on 128 points, observed every 1 (Bocquet and Farchi 2019). */
  KS("Kuramoto-Sivashinsky", "KS/bocquet2019", new Length(1200, 300), new Length(20_001, 2000)),

  /** Noisy advection on 1000 cells, 40 observed every 5 (Raanes, Carrassi and Bertino 2015). */
  LA("Linear advection", "LA/raanes2015", new Length(100, 12), new Length(100, 12));

  private record Length(int cycles, int burnIn) {}

  private static final double SMALL_SPREAD = Math.sqrt(0.001);

  private final String title;
  private final String file;
  private final Length classroom;
  private final Length paper;

  Setup(String title, String file, Length classroom, Length paper) {
    this.title = title;
    this.file = file;
    this.classroom = classroom;
    this.paper = paper;
  }

  /** The experiment at the notebook's scale. */
  public Twin twin(long seed) {
    return twin(Scale.current(), seed);
  }

  /** The experiment at this scale. */
  public Twin twin(Scale scale, long seed) {
    Length length = scale.pick(classroom, paper);
    return problem().cycles(length.cycles).burnIn(length.burnIn).seed(seed);
  }

  /** The methods with a score on this set-up. */
  public List<Benchmark> benchmarks() {
    return Arrays.stream(Benchmark.values()).filter(each -> each.setup() == this).toList();
  }

  /** The file under {@code dapper/mods} that defines it, without ".py". */
  public String file() {
    return file;
  }

  @Override
  public String toString() {
    return title;
  }

  private Twin problem() {
    Twin ring = Twin.of(Lorenz96.standard());
    return switch (this) {
      case L63 ->
          fullyObserved(Twin.of(Lorenz63.standard()), 0.25, Math.sqrt(2))
              .initialSpread(Math.sqrt(2));
      case L96, L96_LONG -> fullyObserved(ring, 0.05, 1);
      case L96_EVERY_4 -> fullyObserved(ring, 0.2, 1);
      case L96_EVERY_8 -> fullyObserved(ring, 0.4, 1);
      case L96_EVERY_12 -> fullyObserved(ring, 0.6, 1);
      case L96_SMOOTHING -> fullyObserved(Twin.of(Lorenz96.standard().timeStep(0.01)), 0.15, 1);
      case KS -> fullyObserved(Twin.of(new KuramotoSivashinsky(32 * Math.PI, 128, 1, 0.5)), 1, 1);
      case LA ->
          Twin.of(LinearAdvection.standard())
              .observe(Observations.everyNth(25).every(5).noise(0.1))
              .spinUp(0)
              .initialSpread(LinearAdvection.standard().modelNoise().orElseThrow().times(5));
    };
  }

  private static Twin fullyObserved(Twin twin, double interval, double noise) {
    return twin.observe(Observations.all().every(interval).noise(noise))
        .initialSpread(SMALL_SPREAD);
  }
}
