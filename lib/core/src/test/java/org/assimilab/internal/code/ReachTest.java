package org.assimilab.internal.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assimilab.analog.ConstructedAnalogs;
import org.assimilab.diff.Loop;
import org.assimilab.diff.Tensor;
import org.assimilab.experiment.Twin;
import org.assimilab.filter.Climatology;
import org.assimilab.filter.Enkf;
import org.assimilab.filter.EnkfN;
import org.assimilab.filter.Enks;
import org.assimilab.filter.Enoi;
import org.assimilab.filter.Esrf;
import org.assimilab.filter.Etkf;
import org.assimilab.filter.Ienks;
import org.assimilab.filter.Letkf;
import org.assimilab.filter.Localisation;
import org.assimilab.filter.Method;
import org.assimilab.filter.ParticleFilter;
import org.assimilab.io.AutoencoderFiles;
import org.assimilab.io.DataFile;
import org.assimilab.io.NetworkFiles;
import org.assimilab.io.ReservoirFiles;
import org.assimilab.kalman.KalmanFilter;
import org.assimilab.kalman.OptimalInterpolation;
import org.assimilab.math.Seeds;
import org.assimilab.model.AugmentedModel;
import org.assimilab.model.CorrectedModel;
import org.assimilab.model.Correction;
import org.assimilab.model.Covariance;
import org.assimilab.model.ExpressionModel;
import org.assimilab.model.Grid;
import org.assimilab.model.KuramotoSivashinsky;
import org.assimilab.model.LinearAdvection;
import org.assimilab.model.LinearModel;
import org.assimilab.model.Lorenz63;
import org.assimilab.model.Lorenz96;
import org.assimilab.model.Model;
import org.assimilab.model.MultiscaleLorenz96;
import org.assimilab.model.Parameter;
import org.assimilab.model.QgChannel;
import org.assimilab.model.SurfaceQg;
import org.assimilab.model.TwoScaleLorenz96;
import org.assimilab.nn.Network;
import org.assimilab.nn.Padding;
import org.assimilab.observe.Observations;
import org.assimilab.variational.FourDVar;
import org.assimilab.variational.ThreeDVar;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ReachTest {
  private static final Path SAMPLES = Path.of("src/test/resources/formats/0.1");
  private static final Model RING = Lorenz96.standard().size(8);

  private enum Colour {
    RED,
    BLUE
  }

  private static final class Node {
    double value;
    Node next;
  }

  private static String hash(Object value) {
    Reach reach = Reach.forKeys();
    String hash = reach.hash(value);
    assertThat(reach.obstacles()).isEmpty();
    return hash;
  }

  private static Table table(double cell) {
    return Table.create(
        DoubleColumn.create("x", cell, Double.NaN),
        StringColumn.create("s", "a", ""),
        DateColumn.create("d", LocalDate.EPOCH, null));
  }

  private static List<Object> unequalValues() {
    return List.of(
        1,
        1L,
        1.0,
        1f,
        "1",
        '1',
        0.0,
        -0.0,
        Colour.RED,
        Colour.BLUE,
        Optional.of(1),
        Optional.empty(),
        new double[] {1},
        new double[] {1, 0},
        new long[] {1},
        new double[][] {{1}, {2}},
        new double[][] {{1, 2}},
        List.of("ab", "c"),
        List.of("a", "bc"),
        List.of(1, 2),
        List.of(2, 1),
        Set.of(1, 2),
        new LinkedHashSet<>(List.of(2, 1, 3)),
        new LinkedHashSet<>(List.of(3, 1, 2)),
        new TreeSet<>(),
        new TreeSet<Integer>(Comparator.reverseOrder()),
        Map.of(1, 2, 3, 4),
        Map.of(1, 4, 3, 2),
        LocalDate.of(2000, 1, 1),
        LocalDate.of(2000, 1, 2),
        new BigDecimal("1.0"),
        Path.of("a"),
        Path.of("b"),
        new SimpleMatrix(1, 2),
        new SimpleMatrix(2, 1),
        table(1),
        table(2),
        Etkf.members(5),
        Etkf.members(6),
        Observations.everyNth(2),
        Observations.everyNth(3),
        Observations.all(),
        (DoubleSupplier) () -> 1,
        (DoubleSupplier) () -> 2,
        (Function<Double, Double>) Math::sin,
        (Function<Double, Double>) Math::cos);
  }

  @Test
  void unequalValuesDifferAndEqualOnesAgree() {
    List<String> hashes = unequalValues().stream().map(ReachTest::hash).toList();
    assertThat(hashes).doesNotHaveDuplicates();
    assertThat(unequalValues().stream().map(ReachTest::hash)).isEqualTo(hashes);
  }

  @Test
  void theOrderOfAHashMapIsNoPartOfIt() {
    Map<Object, Integer> small = new HashMap<>();
    Map<Object, Integer> large = new HashMap<>(4096);
    for (int i = 0; i < 20; i++) {
      small.put(new int[] {i}, i);
      large.put(new int[] {i}, i);
    }
    assertThat(hash(small)).isEqualTo(hash(large));
  }

  @Test
  void eachObjectOnACircleCoversAllOfIt() {
    Node first = new Node();
    first.next = new Node();
    first.next.next = first;
    List<String> ofSecond = new ArrayList<>();
    for (double value : new double[] {1, 2}) {
      first.value = value;
      Reach reach = Reach.forKeys();
      reach.hash(first);
      ofSecond.add(reach.hash(first.next));
    }
    assertThat(ofSecond).doesNotHaveDuplicates();
  }

  @Test
  void aChainTooLongToFollowIsRefused() {
    Node head = null;
    for (int i = 0; i < 500_000; i++) {
      Node node = new Node();
      node.next = head;
      head = node;
    }
    Reach reach = Reach.forKeys();
    reach.hash(head);
    assertThat(reach.obstacles()).containsExactly("it is nested too deeply");
  }

  private static Object travelled(Object value) {
    Reach reach = Reach.withinThisJvm();
    reach.hash(value);
    return Parcel.open(Parcel.pack(reach, List.of(value)), ReachTest.class.getClassLoader())
        .trial(0);
  }

  @Test
  void valuesArriveAsTheyLeft() {
    List<Object> values = unequalValues();
    assertThat(hash(travelled(values))).isEqualTo(hash(values));
  }

  private record Doubling(double value) {
    Doubling {
      value *= 2;
    }
  }

  @Test
  void aValueThatWouldArriveChangedIsRefused() {
    assertThatThrownBy(() -> travelled(new Doubling(1)))
        .isInstanceOf(Parcel.CannotTravelException.class)
        .hasMessageContaining("does not arrive as it is");
  }

  private static Model learned(double rate) {
    Network network =
        Network.input(1, 6)
            .residual(b -> b.convolution(1, 3, Padding.CIRCULAR).silu())
            .initialise(1);
    Tensor damping = Tensor.variable("rate", rate).exp().broadcast(6).shift(1);
    Model plain = ExpressionModel.ode(6, 0.1, x -> network.apply(x).minus(x.times(damping)));
    Correction correction =
        Correction.of(6, new double[] {0.1}, (p, x) -> Loop.repeat(2, x, s -> s.times(p)));
    return CorrectedModel.of(plain, correction);
  }

  @Test
  void anExpressionIsKeyedByItsValuesAndTravels() {
    Model model = learned(0.5);
    Supplier<Object> run = running(model);
    Object before = Reach.forKeys().hash(model);
    Object result = run.get();
    assertThat(Reach.forKeys().hash(model)).isEqualTo(before);
    assertThat(Reach.forKeys().hash(learned(0.5))).isEqualTo(before);
    assertThat(Reach.forKeys().hash(learned(0.6))).isNotEqualTo(before);
    assertThat(running((Model) travelled(model)).get()).isEqualTo(result);
  }

  private static Supplier<Object> running(Model model) {
    return () -> model.trajectory(model.initialState(Seeds.stream(1, "start")), 2).last();
  }

  private static Supplier<Object> assimilating(Method method) {
    Twin twin = Twin.of(RING).observe(Observations.random(6).missing(0.1)).cycles(8).spinUp(50);
    return () -> twin.assimilate(method).errors();
  }

  static Stream<Supplier<Object>> partsOfTheLibrary() {
    Covariance b = Covariance.gaussian(Grid.ring(8), 1, 1, 0);
    var network = NetworkFiles.read(SAMPLES.resolve("network.safetensors"));
    var autoencoder = AutoencoderFiles.read(SAMPLES.resolve("autoencoder.safetensors"));
    var series = DataFile.of(SAMPLES.resolve("results.csv")).read();
    var run = Twin.of(RING).cycles(8).assimilate(Etkf.members(8));
    Stream<Model> models =
        Stream.of(
            Lorenz63.standard(),
            KuramotoSivashinsky.standard(),
            LinearAdvection.standard(),
            MultiscaleLorenz96.standard(),
            TwoScaleLorenz96.standard(),
            QgChannel.perturbed(),
            SurfaceQg.standard().points(16),
            LinearModel.of(new double[][] {{0.5}})
                .withNoise(Covariance.diagonal(1, 1))
                .realisation(1),
            Model.discrete(1, 1, x -> x[0] /= 2),
            CorrectedModel.of(Lorenz96.standard().size(8), Correction.constant(new double[8])),
            AugmentedModel.of(p -> Model.ode(1, 1, (x, d) -> d[0] = p[0]), Parameter.of("p", 1, 1)),
            ReservoirFiles.read(SAMPLES.resolve("reservoir.safetensors")),
            ReservoirFiles.readLocal(SAMPLES.resolve("local.safetensors")),
            ReservoirFiles.readHybrid(
                SAMPLES.resolve("hybrid.safetensors"), Lorenz96.standard().size(4)));
    Stream<Method> methods =
        Stream.of(
            Etkf.members(8).rotated(),
            Etkf.members(8).adaptiveInflation(),
            Letkf.members(5).radius(2),
            Esrf.members(5).localisation(Localisation.gaspariCohn(2)),
            Enkf.members(9),
            EnkfN.members(9),
            Enks.members(9),
            Ienks.members(9),
            ParticleFilter.members(20),
            Climatology.mean(),
            Enoi.of(
                random ->
                    (forecast, members) ->
                        Stream.of(members).forEach(m -> m[0] = random.nextDouble())),
            KalmanFilter.extended(b).smoother(),
            OptimalInterpolation.cycled(b),
            ThreeDVar.of(b),
            FourDVar.weak(b, b.times(0.1)).window(2));
    double[] state = {1, -2, 3, 0.5};
    Stream<Supplier<Object>> others =
        Stream.of(
            () -> network.predict(state),
            () -> ConstructedAnalogs.whole(autoencoder).draw(state, 1, 1).member(0),
            () -> series.values()[0],
            () -> new double[] {run.rmse(), run.innovations().rms()});
    return Stream.of(models.map(ReachTest::running), methods.map(ReachTest::assimilating), others)
        .flatMap(Function.identity());
  }

  @ParameterizedTest
  @MethodSource("partsOfTheLibrary")
  void aPartOfTheLibraryKeepsItsKeyInUseAndTravels(Supplier<Object> use) {
    String before = hash(use);
    Object result = use.get();
    assertThat(hash(use)).isEqualTo(before);
    assertThat(((Supplier<?>) travelled(use)).get()).isEqualTo(result);
  }
}
