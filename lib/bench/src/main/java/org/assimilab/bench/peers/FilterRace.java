package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Letkf;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.SurfaceQg;
import org.assimilab.observe.Observation;
import org.assimilab.observe.Observations;
import org.assimilab.space.LengthUnit;

/** A twin experiment with a filter. The error is the mean analysis RMSE. */
final class FilterRace implements Race {
  private static final int SETTLING_CYCLES = 16;
  private static final int TURBULENT_CYCLES = 3;

  private final Filter filter;
  private final Ensemble first;
  private final Twin twin;

  private FilterRace(Filter filter, Twin world, Ensemble first) {
    this.filter = filter;
    this.first = first;
    twin = world.startFrom(first);
  }

  /** Lorenz-96, all observed at each step. */
  static FilterRace onRing(Filter filter, int size, int cycles) {
    Twin world = Twin.of(Lorenz96.standard().size(size)).cycles(cycles).burnIn(0).seed(1);
    var first = Ensemble.around(world.start(), 0.2, filter.members(), Seeds.stream(1, "members"));
    return new FilterRace(filter, world, first);
  }

  /** Cycles of the turbulence notebook, once its filter has found the truth. */
  static FilterRace inTurbulence() {
    SurfaceQg model = SurfaceQg.standard();
    Filter filter = Letkf.members(20).within(2500, LengthUnit.KM).relaxedToPriorSpread(0.5);
    double[] spunUp =
        model.advance(model.initialState(Seeds.stream(1, "climate")), model.stepsIn(30));
    Ensemble[] latest = {Ensemble.of(model.trajectory(spunUp, 19, model.stepsIn(4)).states())};
    Twin world = Twin.of(model).observe(Observations.random(1024).every(0.25).noise(1)).burnIn(0);
    Twin settling = world.cycles(SETTLING_CYCLES).seed(1).startFrom(latest[0]);
    settling.assimilate(filter, (cycle, ensemble) -> latest[0] = ensemble.copy());
    Twin timed = world.truthFrom(settling.truth().last()).cycles(TURBULENT_CYCLES).seed(2);
    return new FilterRace(filter, timed, latest[0]);
  }

  @Override
  public void share(Path folder) {
    var seen = twin.observations();
    double[][] values =
        IntStream.range(0, seen.cycles())
            .mapToObj(k -> seen.at(k).values())
            .toArray(double[][]::new);
    double[][] indices =
        IntStream.range(0, seen.cycles())
            .mapToObj(k -> indices(seen.at(k)))
            .toArray(double[][]::new);
    Contender.inputs()
        .put("start", new double[][] {twin.start()})
        .put("truth", twin.truth().states())
        .put("observations", values)
        .put("indices", indices)
        .put("members", first.states())
        .write(folder.resolve(Contender.INPUTS));
  }

  private static double[] indices(Observation observation) {
    return IntStream.range(0, observation.size()).mapToDouble(observation::index).toArray();
  }

  @Override
  public DoubleSupplier run() {
    double rmse = twin.assimilate(filter).rmse();
    return () -> rmse;
  }
}
