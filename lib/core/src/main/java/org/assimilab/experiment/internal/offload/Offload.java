package org.assimilab.experiment.internal.offload;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.assimilab.experiment.internal.sweep.Provenance;
import org.assimilab.experiment.internal.sweep.Shipped;
import org.assimilab.experiment.internal.sweep.TrialWarnings;
import org.assimilab.filter.Method;
import org.assimilab.model.DivergedException;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.BatchStepper;
import org.assimilab.model.internal.Elsewhere;
import org.assimilab.model.internal.Leg;
import org.assimilab.progress.Resources;

/** Sends one run's ensembles to the cluster, or says why they stay here. */
public final class Offload implements Elsewhere.Destination, AutoCloseable {
  /** The trials of a sweep would all say the same. */
  private static final Set<String> SAID_IN_TRIALS = ConcurrentHashMap.newKeySet();

  private final ForecastVenue venue;
  private final Method method;
  private final Map<Model, RemoteModel> models = new IdentityHashMap<>();
  private boolean keptHere;
  private boolean asked;

  /** The first member to have come back without finite values, while any does; or empty. */
  private String blownUp = "";

  private Offload(ForecastVenue venue, Method method) {
    this.venue = venue;
    this.method = method;
  }

  /** One that the present run closes. Null if none is asked for, or if this is an executor. */
  public static Offload of(ForecastVenue venue, Method method) {
    if (venue == null || Shipped.isOnThisThread()) {
      return null;
    }
    Offload offload = Resources.held(new Offload(venue, method));
    if (venue.master().isEmpty()) {
      offload.stayHere("no cluster is set: give the lab --spark MASTER, or set ASSIMILAB_SPARK");
    }
    return offload;
  }

  @Override
  public Stepper stepper(Model model, Supplier<Stepper> here) {
    return keptHere ? here.get() : new Sender(model, here);
  }

  /** Call it once the method has forecast over some time. */
  public void afterForecast() {
    if (!asked && !keptHere) {
      stayHere(
          method.members() < 2
              ? "it has no ensemble"
              : "no ensemble reaches the library's model.stepper(random), which sends them");
    }
  }

  /** For the run's settings. */
  public String place() {
    return keptHere ? "kept off Spark" : "on Spark";
  }

  /** Why the run diverged, with the member that did so first. */
  public String explain(String divergence) {
    return blownUp + divergence;
  }

  @Override
  public void close() {
    models.values().forEach(RemoteModel::close);
    models.clear();
  }

  private void stayHere(String reason) {
    keptHere = true;
    close();
    say("are kept off Spark, since " + reason);
  }

  private void say(String news) {
    String note = "The forecasts of " + method.name() + " " + news + ".";
    if (!TrialWarnings.isInTrial() || SAID_IN_TRIALS.add(news)) {
      Provenance.print(note);
    }
  }

  /** False, with the members as they were, if they must be advanced here. */
  private boolean send(Model model, double[][] members, double time, int steps) {
    asked = true;
    RemoteModel remote =
        models.computeIfAbsent(model, key -> new RemoteModel(key, venue, this::say));
    remote.advance(members, time, steps).ifPresent(this::stayHere);
    if (keptHere) {
      return false;
    }
    int member = 0;
    while (member < members.length && !DivergedException.hasDiverged(members[member])) {
      member++;
    }
    if (member == members.length) {
      blownUp = "";
    } else if (blownUp.isEmpty()) {
      double[][] state = {members[member]};
      blownUp = new Leg(member, state, time, steps, model.timeStep()) + " diverged. ";
    }
    return true;
  }

  /** A single state stays here, where it takes no longer. */
  private final class Sender extends BatchStepper {
    private final Model model;
    private final Supplier<Stepper> maker;

    private Stepper here;

    Sender(Model model, Supplier<Stepper> maker) {
      super(model.timeStep());
      this.model = model;
      this.maker = maker;
    }

    @Override
    public void step(double[] state) {
      here().setTime(clock.now());
      here.step(state);
      clock.tick(1);
    }

    @Override
    public void advance(double[][] members, double time, int steps) {
      if (steps > 0 && (keptHere || members.length < 2 || !send(model, members, time, steps))) {
        here().advance(members, time, steps);
      }
      clock.set(time);
      clock.tick(steps);
    }

    private Stepper here() {
      here = here == null ? Resources.held(maker.get()) : here;
      return here;
    }
  }
}
