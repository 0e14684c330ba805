package org.assimilab.experiment.internal.offload;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.internal.code.Inputs;
import org.assimilab.internal.code.Parcel;
import org.assimilab.internal.code.Reach;
import org.assimilab.model.Model;
import org.assimilab.model.internal.Leg;
import org.assimilab.model.internal.MemberCluster;

/** One model on a cluster, as the driver sees it. Each member is a task of its own. */
final class RemoteModel implements AutoCloseable {
  /** Those on their way out, those on their way back, and those that have arrived. */
  private static final int COPIES_ON_THE_DRIVER = 3;

  /** As a share of the largest value. It allows for a model in single precision. */
  private static final double ROUNDING = 1e-5;

  private final Model model;
  private final ForecastVenue venue;
  private final Consumer<String> news;
  private MemberCluster.Crew crew;
  private boolean compared;

  /** What was sent; null for the library's own models, which cannot change. */
  private Inputs sent;

  RemoteModel(Model model, ForecastVenue venue, Consumer<String> news) {
    this.model = model;
    this.venue = venue;
    this.news = news;
  }

  /** Advances two or more members, or leaves them as they are and returns why it cannot. */
  Optional<String> advance(double[][] members, double time, int steps) {
    try {
      // A watcher may change a variable that the model reads.
      boolean stale = crew == null || sent != null && sent.changedValue().isPresent();
      Optional<String> obstacle = stale ? ship(members.length) : Optional.empty();
      return obstacle.or(() -> send(members, time, steps)).map(RemoteModel::withoutRemedy);
    } catch (Parcel.CannotTravelException e) {
      return Optional.of(withoutRemedy(e.getMessage()));
    }
  }

  private Optional<String> ship(int members) {
    close();
    Reach reach = Reach.withinThisJvm();
    reach.hash(model);
    if (!reach.obstacles().isEmpty()) {
      return Optional.of(reach.obstacles().get(0));
    }
    Memory.requireFree(
        Text.format("Sending %d members of %d values to Spark", members, model.size()),
        COPIES_ON_THE_DRIVER * Memory.bytes(members, model.size()),
        "use fewer members");
    var work = new ShippedModel(UUID.randomUUID().toString(), Parcel.pack(reach, List.of(model)));
    sent = reach.hasUsersCode() ? new Inputs(reach, List.of(model)) : null;
    crew = venue.cluster().get().hire(venue.master(), Inputs.locations(reach), model.size(), work);
    return Optional.empty();
  }

  private Optional<String> send(double[][] members, double time, int steps) {
    List<double[][]> ends =
        crew.advance(
            IntStream.range(0, members.length)
                .mapToObj(n -> leg(members, n, 1, time, steps))
                .toList());
    if (!compared && !isAloneAsInBatch(members, time)) {
      return Optional.of(
          "a member's step depends on the other members, on earlier steps or on chance");
    }
    for (int n = 0; n < members.length; n++) {
      System.arraycopy(ends.get(n)[0], 0, members[n], 0, members[n].length);
    }
    return Optional.empty();
  }

  /** One machine gives a model whole ensembles, so this tries whether that makes a difference. */
  private boolean isAloneAsInBatch(double[][] members, double time) {
    compared = true;
    List<double[][]> ends =
        crew.advance(List.of(leg(members, 0, 2, time, 1), leg(members, 1, 1, time, 1)));
    double[] batched = ends.get(0)[1];
    double[] alone = ends.get(1)[0];
    if (Arrays.equals(batched, alone)) {
      return true;
    }
    double difference = 0;
    double largest = 0;
    for (int i = 0; i < alone.length; i++) {
      difference = Math.max(difference, Math.abs(alone[i] - batched[i]));
      largest = Math.max(largest, Math.abs(batched[i]));
    }
    boolean rounding = difference <= ROUNDING * largest;
    if (rounding) {
      news.accept(
          "will not match one machine's bit for bit, since a member's step differs by "
              + Text.number(difference)
              + " when it is taken alone");
    }
    return rounding;
  }

  private Leg leg(double[][] members, int first, int count, double time, int steps) {
    return new Leg(
        first, Arrays.copyOfRange(members, first, first + count), time, steps, model.timeStep());
  }

  /** The reasons are a sweep's, whose remedies speak of trials. */
  private static String withoutRemedy(String reason) {
    String flag = "compile with -XDforceSerializable";
    return reason
            .replaceFirst("^([^(]*?)(: |, which trials).*", "$1")
            .replaceFirst("^it ", "the model ")
        + (reason.endsWith(flag) ? ": " + flag : "");
  }

  @Override
  public void close() {
    if (crew != null) {
      crew.close();
      crew = null;
    }
  }
}
