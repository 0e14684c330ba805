package org.assimilab.experiment.internal.offload;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.assimilab.model.internal.Leg;
import org.assimilab.model.internal.MemberCluster;

/**
 * A model's parcel, as an executor runs it.
 *
 * @param name tells this parcel from others
 */
record ShippedModel(String name, byte[] parcel) implements MemberCluster.Work {
  /** Those that wait for their next leg. An executor with several cores has several for a model. */
  private static final Deque<OpenModel> IDLE = new ConcurrentLinkedDeque<>();

  @Override
  public double[][] advance(Leg leg, BooleanSupplier wanted) {
    IDLE.removeIf(OpenModel::hasEnded);
    OpenModel open =
        IDLE.stream()
            .filter(idle -> idle.name.equals(name) && IDLE.remove(idle))
            .findFirst()
            .orElseGet(() -> OpenModel.start(name, parcel, wanted));
    open.advance(leg);
    IDLE.add(open);
    return leg.states();
  }
}
