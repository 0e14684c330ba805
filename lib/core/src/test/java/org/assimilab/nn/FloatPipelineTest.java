package org.assimilab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assimilab.math.Seeds;
import org.junit.jupiter.api.Test;

/** The layers in doubles, which share no arithmetic with these, are the reference. */
class FloatPipelineTest {
  @Property(tries = 200, seed = "1")
  void outputsAndGradientsMatchThoseInDoubles(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = RandomNetworks.drawAnyLayers(random);
    Architecture layers = network.architecture();
    FloatPipeline pipeline = new FloatPipeline(layers, 0, 4, true);
    pipeline.load(network.weights());
    // A full batch first, whose leftovers must not reach the smaller one.
    for (int samples : new int[] {4, random.nextInt(1, 4)}) {
      double[] x = Seeds.gaussian(random, network.inputSize() * samples);
      double[] yBar = Seeds.gaussian(random, network.outputSize() * samples);
      double[] y = new double[yBar.length];
      double[] xBar = new double[x.length];
      double[] wBar = new double[network.weightCount()];
      Evaluator evaluator = network.evaluator(samples);
      evaluator.forward(x, y);
      evaluator.adjoint(yBar, xBar, wBar);

      float[] outputs = pipeline.forward(floats(x, layers.input()), samples);
      assertClose(outputs, floats(y, layers.output()), y.length);
      float[] gradient = new float[wBar.length];
      float[] adjoints = pipeline.backward(floats(yBar, layers.output()), true, gradient);
      assertClose(adjoints, floats(xBar, layers.input()), x.length);
      assertClose(gradient, floats(wBar, new Shape(1, Math.max(1, wBar.length))), wBar.length);
    }
  }

  @Property(tries = 100, seed = "2")
  void anArchitectureReadsBackFromItsText(@ForAll long seed) {
    Architecture layers = RandomNetworks.drawAnyLayers(new SplittableRandom(seed)).architecture();
    assertThat(Architecture.parse(layers.toString())).isEqualTo(layers);
  }

  @Property(tries = 60, seed = "4")
  void noInputOutsideTheReceptiveFieldMatters(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Network network = RandomNetworks.drawAnyLayers(random);
    int output = random.nextInt(network.outputSize());
    double[] x = Seeds.gaussian(random, network.inputSize());
    double[] other = Seeds.gaussian(random, x.length);
    Arrays.stream(network.architecture().receptiveField(output)).forEach(i -> other[i] = x[i]);
    assertThat(network.predict(other)[output]).isEqualTo(network.predict(x)[output]);
  }

  @Property(tries = 60, seed = "3")
  void vectorKernelsGiveThePlainKernelsBits(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    int rows = random.nextInt(1, 20);
    int inner = random.nextInt(1, 20);
    int stride = random.nextInt(1, 60);
    int columns = FloatKernels.padded(stride);
    int[] starts = random.ints(rows + FloatKernels.ROWS, 0, 50).toArray();
    int[] places = random.ints(inner, 0, 50).toArray();
    float[] a = noise(random, 100);
    float[] b = noise(random, (inner + 1) * columns);
    float[] bias = Arrays.copyOf(noise(random, columns), columns);
    List<float[][]> results = new ArrayList<>();
    for (FloatKernels kernels : List.of(new FloatKernels(), FloatKernels.BEST)) {
      float[] product = new float[(rows + FloatKernels.ROWS) * columns];
      kernels.multiply(a, starts, rows, places, inner, b, stride, bias, product);
      product = Arrays.copyOf(product, rows * columns);
      float[] changes = product.clone();
      float[] sums = new float[columns];
      kernels.elu(product, product.length);
      kernels.eluSlope(product, changes, product.length);
      kernels.sumRows(changes, rows, stride, sums);
      results.add(new float[][] {product, changes, sums});
    }
    assertThat(Arrays.deepEquals(results.get(0), results.get(1))).isTrue();
  }

  @Test
  void eluIsExactToFloatPrecision() {
    double[] x = IntStream.range(0, 4096).mapToDouble(i -> i / 128.0 - 30).toArray();
    float[] values = floats(x, new Shape(1, x.length));
    FloatKernels.BEST.elu(values, x.length);
    for (int i = 0; i < x.length; i++) {
      assertThat((double) values[i]).isCloseTo(x[i] > 0 ? x[i] : Math.expm1(x[i]), within(2e-7));
    }
    float[] extremes = Arrays.copyOf(new float[] {Float.NaN, Float.NEGATIVE_INFINITY, 1e30f}, 16);
    FloatKernels.BEST.elu(extremes, 3);
    assertThat(Arrays.toString(extremes)).startsWith("[NaN, -1.0, 1.0E30");
  }

  @Test
  void usesTheVectorApiWheneverItIsThere() {
    assertThat(FloatKernels.BEST.getClass() != FloatKernels.class)
        .isEqualTo(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
  }

  private static float[] noise(RandomGenerator random, int count) {
    return floats(Seeds.gaussian(random, count), new Shape(1, count));
  }

  /** From the layout of a batch in doubles to that in floats. */
  private static float[] floats(double[] batch, Shape shape) {
    int samples = batch.length / shape.size();
    float[] result = FloatOperator.batch(shape, samples);
    for (int i = 0; i < batch.length; i++) {
      result[i % samples * shape.size() + shape.interleaved(i / samples)] = (float) batch[i];
    }
    return result;
  }

  private static void assertClose(float[] actual, float[] expected, int count) {
    double largest = 1;
    double error = 0;
    for (int i = 0; i < count; i++) {
      largest = Math.max(largest, Math.abs(expected[i]));
      error = Math.max(error, Math.abs(actual[i] - expected[i]));
    }
    assertThat(error / largest).isLessThan(1e-5);
  }
}
