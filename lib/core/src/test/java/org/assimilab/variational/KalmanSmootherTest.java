package org.assimilab.variational;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.assimilab.math.Seeds;
import org.assimilab.model.Covariance;
import org.assimilab.model.DifferentiableModel;
import org.assimilab.model.Linearisation;
import org.assimilab.model.Stepper;
import org.assimilab.observe.Observation;
import org.assimilab.observe.ObservationOperator;
import org.assimilab.observe.ObservationSeries;
import org.ejml.simple.SimpleMatrix;

/** On a linear problem, 4D-Var must equal a Kalman smoother, which shares no code with it. */
class KalmanSmootherTest {
  private static final int SIZE = 5;
  private static final int[] STEPS = {0, 1, 3, 4, 7};
  private static final double[] VARIANCES = {0.3, 1.7};

  /** x ← A x, observed through the output C x. */
  private record Linear(SimpleMatrix a, SimpleMatrix c)
      implements DifferentiableModel, Linearisation {
    static void multiply(SimpleMatrix matrix, double[] from, double[] to) {
      System.arraycopy(values(matrix.mult(new SimpleMatrix(from))), 0, to, 0, to.length);
    }

    @Override
    public int size() {
      return SIZE;
    }

    @Override
    public int outputSize() {
      return c.getNumRows();
    }

    @Override
    public double timeStep() {
      return 1;
    }

    @Override
    public Stepper stepper() {
      return state -> step(0, state);
    }

    @Override
    public Linearisation linearisation(int steps) {
      return this;
    }

    @Override
    public void step(int k, double[] state) {
      multiply(a, state, state);
    }

    @Override
    public void tangent(int k, double[] perturbation) {
      step(k, perturbation);
    }

    @Override
    public void adjoint(int k, double[] sensitivity) {
      multiply(a.transpose(), sensitivity, sensitivity);
    }

    @Override
    public void output(double[] state, double[] physical) {
      multiply(c, state, physical);
    }

    @Override
    public void outputTangent(double[] state, double[] change, double[] physical) {
      output(change, physical);
    }

    @Override
    public void outputAdjoint(double[] state, double[] physical, double[] sensitivity) {
      SimpleMatrix sum = c.transpose().mult(new SimpleMatrix(physical));
      System.arraycopy(values(sum.plus(new SimpleMatrix(sensitivity))), 0, sensitivity, 0, SIZE);
    }
  }

  @Property(tries = 20, seed = "1")
  void agreeOnTheStartAndTheForcing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int rank, @ForAll boolean weak) {
    RandomGenerator random = Seeds.stream(seed, "problem");
    Linear model = new Linear(draw(random, SIZE, SIZE).scale(0.4), draw(random, 3, SIZE));
    SimpleMatrix h = draw(random, 2, 3);
    SimpleMatrix u = draw(random, SIZE, rank);
    SimpleMatrix q = draw(random, SIZE, 2).scale(weak ? 0.3 : 0);
    double[] background = Seeds.gaussian(random, SIZE);
    List<Observation> seen = new ArrayList<>();
    double[] times = new double[STEPS.length];
    for (int k = 0; k < STEPS.length; k++) {
      times[k] = STEPS[k];
      var operator = ObservationOperator.matrix(h.toArray2());
      seen.add(Observation.of(operator, Seeds.gaussian(random, 2), VARIANCES));
    }

    Covariance b = Covariance.ofRoot(u.toArray2());
    FourDVar method = weak ? FourDVar.weak(b, Covariance.ofRoot(q.toArray2())) : FourDVar.strong(b);
    WindowAnalysis found =
        method.tolerance(1e-13).analyse(model, background, ObservationSeries.of(times, seen));

    SimpleMatrix smoothed = smooth(model, h, u, q, background, seen);
    assertThat(found.converged()).isTrue();
    assertThat(found.analysis())
        .containsExactly(values(smoothed.rows(SIZE, 2 * SIZE)), within(1e-8));
    assertThat(found.correction().parameters())
        .containsExactly(values(smoothed.rows(2 * SIZE, 3 * SIZE)), within(1e-8));
    assertThat(found.forecast(7, 7).last())
        .containsExactly(values(model.c.mult(smoothed.rows(0, SIZE))), within(1e-7));
  }

  /** The fixed-point smoother: a Kalman filter on the state, its start and the forcing. */
  private static SimpleMatrix smooth(
      Linear model,
      SimpleMatrix h,
      SimpleMatrix u,
      SimpleMatrix q,
      double[] background,
      List<Observation> seen) {
    SimpleMatrix step = SimpleMatrix.identity(3 * SIZE);
    step.insertIntoThis(0, 0, model.a);
    step.insertIntoThis(0, 2 * SIZE, SimpleMatrix.identity(SIZE));
    SimpleMatrix root = u.concatRows(u).combine(2 * SIZE, u.getNumCols(), q);
    SimpleMatrix p = root.mult(root.transpose());
    SimpleMatrix start = new SimpleMatrix(background);
    SimpleMatrix x = start.concatRows(start, new SimpleMatrix(SIZE, 1));
    SimpleMatrix sees = h.mult(model.c).concatColumns(new SimpleMatrix(2, 2 * SIZE));
    int time = 0;
    for (int k = 0; k < STEPS.length; k++) {
      for (; time < STEPS[k]; time++) {
        x = step.mult(x);
        p = step.mult(p).mult(step.transpose());
      }
      SimpleMatrix spread = sees.mult(p).mult(sees.transpose()).plus(SimpleMatrix.diag(VARIANCES));
      SimpleMatrix gain = p.mult(sees.transpose()).mult(spread.invert());
      x = x.plus(gain.mult(new SimpleMatrix(seen.get(k).values()).minus(sees.mult(x))));
      p = p.minus(gain.mult(sees).mult(p));
    }
    return x;
  }

  private static SimpleMatrix draw(RandomGenerator random, int rows, int columns) {
    return new SimpleMatrix(rows, columns, true, Seeds.gaussian(random, rows * columns));
  }

  private static double[] values(SimpleMatrix column) {
    return column.getDDRM().data;
  }
}
