package org.assimilab.bench.peers;

import java.nio.file.Path;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Filter;
import org.assimilab.math.Seeds;
import org.assimilab.model.Ensemble;
import org.assimilab.model.Lorenz96;

/** A filter on Lorenz-96, all observed at each step. The error is the mean analysis RMSE. */
final class FilterRace implements Race {
  private final Filter filter;
  private final Ensemble first;
  private final Twin twin;

  FilterRace(Filter filter, int size, int cycles) {
    this.filter = filter;
    Twin world = Twin.of(Lorenz96.standard().size(size)).cycles(cycles).burnIn(0).seed(1);
    first = Ensemble.around(world.start(), 0.2, filter.members(), Seeds.stream(1, "members"));
    twin = world.startFrom(first);
  }

  @Override
  public void share(Path folder) {
    var seen = twin.observations();
    double[][] values =
        IntStream.range(0, seen.cycles())
            .mapToObj(k -> seen.at(k).values())
            .toArray(double[][]::new);
    Contender.inputs()
        .put("start", new double[][] {twin.start()})
        .put("truth", twin.truth().states())
        .put("observations", values)
        .put("members", first.states())
        .write(folder.resolve(Contender.INPUTS));
  }

  @Override
  public DoubleSupplier run() {
    double rmse = twin.assimilate(filter).rmse();
    return () -> rmse;
  }
}
