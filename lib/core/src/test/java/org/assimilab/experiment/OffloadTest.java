package org.assimilab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assimilab.experiment.internal.offload.ForecastVenue;
import org.assimilab.experiment.internal.sweep.Placement;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Filter;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.code.Reach;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.Covariance;
import org.assimilab.model.DivergedException;
import org.assimilab.model.ExpressionModel;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.Parameter;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.Leg;
import org.assimilab.model.internal.MemberCluster;
import org.assimilab.model.internal.MemberNumbers;
import org.assimilab.observe.Observations;
import org.assimilab.progress.StoppedException;
import org.assimilab.space.Space;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Forecasts on a cluster of one executor in this JVM. The real one is in {@code .ci/spark}. */
@Timeout(120)
class OffloadTest {
  private static final Model RING = Lorenz96.standard().size(8);
  private static final Method FILTER = Etkf.members(5);
  private static final AtomicInteger OPENED = new AtomicInteger();
  private static final AtomicInteger CLOSED = new AtomicInteger();
  private static final AtomicInteger WAITING = new AtomicInteger();
  private static double damping;

  private final Near cluster = new Near();
  private final ForecastVenue venue = new ForecastVenue("near", () -> cluster);
  private final ByteArrayOutputStream notes = new ByteArrayOutputStream();
  private final PrintStream out = System.out;
  private final PrintStream err = System.err;

  private static final class Near implements MemberCluster {
    int hired;
    final List<Leg> legs = new ArrayList<>();

    @Override
    public Crew hire(String master, Set<Path> code, int size, Work work) {
      hired++;
      AtomicBoolean open = new AtomicBoolean(true);
      return new Crew() {
        @Override
        public List<double[][]> advance(List<Leg> some) {
          legs.addAll(some);
          return some.stream().map(this::advance).toList();
        }

        private double[][] advance(Leg leg) {
          double[][] states = Matrices.copy(leg.states());
          try {
            return work.advance(
                new Leg(leg.first(), states, leg.time(), leg.steps(), leg.timeStep()), open::get);
          } catch (StoppedException e) {
            throw e;
          } catch (RuntimeException e) {
            throw leg.blame("node", e);
          }
        }

        @Override
        public void close() {
          open.set(false);
        }
      };
    }
  }

  @BeforeEach
  void listen() {
    System.setOut(new PrintStream(notes, true));
    System.setErr(System.out);
    Stream.of(OPENED, CLOSED, WAITING).forEach(count -> count.set(0));
  }

  @AfterEach
  void stopListening() throws InterruptedException {
    System.setOut(out);
    System.setErr(err);
    // An executor closes a stepper a moment after the run, which the next test must not count.
    while (CLOSED.get() < OPENED.get()) {
      Thread.sleep(5);
    }
  }

  private static Twin twin(Model forecast) {
    return Twin.of(RING)
        .observe(Observations.all().every(0.1))
        .spinUp(50)
        .cycles(4)
        .forecastWith(forecast);
  }

  private static List<double[][]> analyses(Twin twin, Method method) {
    List<double[][]> all = new ArrayList<>();
    twin.assimilate(method, (cycle, members) -> all.add(Matrices.copy(members.states())));
    assertThat(all).hasSize(4);
    return all;
  }

  private void assertSameAway(Twin twin, Method method) {
    assertThat(analyses(twin.forecastAt(venue), method).toArray())
        .isEqualTo(analyses(twin, method).toArray());
  }

  @Test
  void everyKindOfModelGivesTheAnalysesOfOneMachine() {
    Covariance noise = Covariance.diagonal(8, 0.1);
    Model timed = Model.ode(8, 0.05, (t, x, dxdt) -> dxdt[1] = Math.sin(t) - x[0]);
    Parameter forcing = Parameter.of("F", 8, 0.5);
    AugmentedModel unknown =
        AugmentedModel.of(p -> Lorenz96.standard().size(8).forcing(p[0]), forcing);
    AugmentedModel drifting =
        AugmentedModel.of(
            p -> Lorenz96.standard().size(8).withNoise(Covariance.diagonal(8, p[0] * p[0] / 99)),
            forcing.drift(0.1));
    for (Model model :
        List.of(
            RING,
            RING.withNoise(noise).on(Space.ring(8)),
            timed.withNoise(noise).startingAt(3),
            ExpressionModel.ode(8, 0.05, x -> x.shift(1).tanh().minus(x)),
            unknown,
            drifting)) {
      cluster.legs.clear();
      assertSameAway(twin(model), FILTER);
      assertThat(cluster.legs)
          .as("%s", model)
          .hasSize(2 + 20 * (model.modelNoise().isEmpty() ? 1 : 2));
    }
    assertThat(notes.toString()).isEmpty();
  }

  @Test
  void everyKindOfEnsembleMethodSendsTheModelOnce() {
    Twin twin = twin(RING.withNoise(Covariance.diagonal(8, 0.1))).hindcasts(1);
    for (Method method :
        List.of(
            Enks.members(5).lag(1),
            Ienks.members(5),
            ParticleFilter.members(5),
            Etkf.members(5).window(0.2))) {
      cluster.hired = 0;
      assertSameAway(twin, method);
      assertThat(cluster.hired).as(method.name()).isEqualTo(1);
    }
    assertThat(notes.toString()).isEmpty();
  }

  @Test
  void variableThatChangesInTheRunIsSentAgain() {
    Twin twin = twin(Model.discrete(8, 0.05, x -> x[0] *= damping));
    damping = 0.5;
    twin.forecastAt(venue).assimilate(FILTER, (cycle, members) -> damping = cycle < 2 ? 0.5 : 0.7);
    assertThat(cluster.hired).isEqualTo(2);
  }

  private void assertKeptHere(Supplier<Model> model, Method method, String reason) {
    notes.reset();
    Run run = twin(model.get()).forecastAt(venue).assimilate(method);
    assertThat(notes.toString())
        .containsOnlyOnce("The forecasts of " + method.name() + " are kept off Spark, since ")
        .contains(reason);
    assertThat(run.settings()).containsEntry("forecasts", "kept off Spark");
    assertThat(run.rmse()).isEqualTo(twin(model.get()).assimilate(method).rmse());
  }

  @Test
  void whatCannotTravelIsNamedAndGivesTheSameNumbersHere() {
    assertKeptHere(() -> RING, Filter.freeRun(1), "it has no ensemble.");
    assertKeptHere(
        () -> {
          Random random = new Random(1);
          return Model.discrete(8, 0.05, x -> x[0] += random.nextGaussian());
        },
        FILTER,
        "the model holds a random generator.");
    assertKeptHere(
        () -> {
          double[] last = {0};
          return Model.discrete(8, 0.05, x -> x[0] = last[0] += x[1] / 9);
        },
        FILTER,
        "the model changes ");
    assertKeptHere(
        () -> RING.withNoise(Covariance.diagonal(8, 0.1)).realisation(1),
        FILTER,
        "a member's step depends on");
    assertKeptHere(() -> batched(1), FILTER, "a member's step depends on");
  }

  private static Model batched(double shift) {
    return Model.discrete(
        8,
        0.05,
        new Stepper() {
          @Override
          public void step(double[] state) {}

          @Override
          public void stepAll(double[][] members) {
            for (double[] member : members) {
              member[0] += shift * members.length;
            }
          }
        });
  }

  @Test
  void modelThatRoundsOtherwiseAloneGoesWithWarning() {
    Run run = twin(batched(1e-12)).forecastAt(venue).assimilate(FILTER);
    assertThat(notes.toString()).containsOnlyOnce("will not match one machine's bit for bit");
    assertThat(run.settings()).containsEntry("forecasts", "on Spark");
  }

  @Test
  void withoutClusterItSaysSoAndWithoutTheModuleItRefuses() {
    twin(RING).forecastAt(new ForecastVenue("", null)).assimilate(FILTER);
    assertThat(notes.toString()).containsOnlyOnce("no cluster is set");
    var missing = new ForecastVenue("local", () -> Placement.service(MemberCluster.class, "local"));
    assertThatThrownBy(() -> twin(RING).forecastAt(missing).assimilate(FILTER))
        .isInstanceOf(Cluster.UnavailableException.class);
  }

  /** Member 3 meets its fate from time 0.2 on. */
  private record Fated(String fate) implements Model {
    @Override
    public int size() {
      return 8;
    }

    @Override
    public double timeStep() {
      return 0.05;
    }

    @Override
    public Stepper stepper() {
      OPENED.incrementAndGet();
      return new Closing(fate);
    }
  }

  private record Closing(String fate) implements Stepper, AutoCloseable {
    @Override
    public void step(double[] state) {}

    @Override
    public void advance(double[][] members, double time, int steps) {
      if (MemberNumbers.first() != 3 || time < 0.15) {
        return;
      }
      switch (fate) {
        case "throws" -> throw new ArithmeticException("no root");
        case "diverges" -> throw new DivergedException("Too fast.");
        case "NaN" -> members[0][2] = Double.NaN;
        case "hangs" -> hang();
        default -> {}
      }
    }

    private static void hang() {
      WAITING.incrementAndGet();
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException e) {
        throw new StoppedException();
      }
    }

    @Override
    public void close() {
      CLOSED.incrementAndGet();
    }
  }

  private Run fated(String fate) {
    return twin(new Fated(fate)).forecastAt(venue).assimilate(FILTER);
  }

  private static void awaitOne(AtomicInteger count) throws InterruptedException {
    while (count.get() == 0) {
      Thread.sleep(5);
    }
  }

  @Test
  void failureNamesTheMemberAndTheTime() {
    String leg = "The forecast of member 3 from time 0.2 to 0.3 ";
    assertThatThrownBy(() -> fated("throws"))
        .hasMessage(leg + "failed on node: java.lang.ArithmeticException: no root");
    assertThat(CLOSED).hasValue(1);
    assertThatThrownBy(fated("diverges")::rmse)
        .hasMessageContaining(leg + "diverged on node. Too fast.");
    assertThatThrownBy(fated("NaN")::rmse).hasMessageContaining(leg + "diverged.");
  }

  @Test
  void oneStepperServesAllCyclesAndIsClosedAfterThem() throws InterruptedException {
    fated("lives");
    awaitOne(CLOSED);
    assertThat(OPENED).hasValue(1);
  }

  @Test
  void stopButtonReachesTheModelAndClosesIt() throws InterruptedException {
    CompletableFuture<Throwable> thrown = new CompletableFuture<>();
    Thread cell = new Thread(() -> fated("hangs"));
    cell.setUncaughtExceptionHandler((thread, e) -> thrown.complete(e));
    cell.start();
    awaitOne(WAITING);
    cell.interrupt();
    assertThat(thrown.join()).isInstanceOf(StoppedException.class);
    assertThat(CLOSED).hasValue(1);
  }

  @Test
  void settingChangesNoKey() {
    Twin twin = twin(RING);
    Cycle cycle = Cycle.of(RING, twin.observations());
    assertThat(key(twin.forecastOnSpark())).isEqualTo(key(twin)).isNotEqualTo(key(twin.withCrps()));
    assertThat(key(cycle.forecastOnSpark())).isEqualTo(key(cycle));
    Contest.Attempt<Twin> here = (t, seed) -> Row.of("e", t.assimilate(FILTER).rmse());
    Contest.Attempt<Twin> away =
        (t, seed) -> Row.of("e", t.forecastOnSpark().assimilate(FILTER).rmse());
    Contest.Attempt<Twin> other = (t, seed) -> Row.of("e", t.withCrps().assimilate(FILTER).rmse());
    assertThat(key(away)).isEqualTo(key(here)).isNotEqualTo(key(other));
  }

  private static String key(Object value) {
    return Reach.forKeys().hash(value);
  }
}
