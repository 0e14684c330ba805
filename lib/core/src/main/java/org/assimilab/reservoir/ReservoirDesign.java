package org.assimilab.reservoir;

import java.io.Serializable;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.math.Seeds;

/**
 * How to draw a {@link Reservoir}. Start from {@link Reservoir#nodes(int)}. With one seed, designs
 * that differ only in the radius, the scales or the leak have the same random pattern.
 *
 * @param nodes the number of nodes, N
 * @param degree the mean number of connections into a node from nodes; A has degree × N entries
 * @param spectralRadius the largest modulus of the eigenvalues of A
 * @param signed whether A is drawn uniform on [-1, 1] before it is scaled, rather than on [0, 1]
 * @param wiring which inputs each node reads
 * @param inputScale W_in is uniform between ± this, per unit of input; inputs are not normalised
 * @param bias b is uniform between ± this; 0 for none
 * @param leak the share of a node's value that each step replaces, above 0 and up to 1
 */
public record ReservoirDesign(
    int nodes,
    double degree,
    double spectralRadius,
    boolean signed,
    Wiring wiring,
    double inputScale,
    double bias,
    double leak)
    implements Serializable {

  /** Which inputs a node reads. */
  public enum Wiring {
    /** Every input. */
    DENSE,
    /** Node n reads only input n modulo the number of inputs. */
    ONE_INPUT_A_NODE
  }

  /** Checks the settings. */
  public ReservoirDesign {
    Checks.atLeast("The number of nodes", nodes, 1);
    Checks.between("The mean degree", degree, 0, nodes);
    Checks.nonNegative("The spectral radius", spectralRadius);
    Objects.requireNonNull(wiring, "The wiring is null: give a ReservoirDesign.Wiring.");
    Checks.positive("The input scale", inputScale);
    Checks.nonNegative("The bias", bias);
    Reservoir.checkLeak(leak);
  }

  /** This design with another number of nodes and the same degree. */
  public ReservoirDesign nodes(int value) {
    return new ReservoirDesign(
        value, degree, spectralRadius, signed, wiring, inputScale, bias, leak);
  }

  /** This design with another mean degree. It is 3 unless set. */
  public ReservoirDesign degree(double value) {
    return new ReservoirDesign(
        nodes, value, spectralRadius, signed, wiring, inputScale, bias, leak);
  }

  /**
   * This design with the degree at which this share of A's entries, 0 to 1, is not zero. Unless
   * set, the degree is 3.
   */
  public ReservoirDesign density(double share) {
    return degree(Checks.between("The density", share, 0, 1) * nodes);
  }

  /** This design with another spectral radius. It is 0.9 unless set. */
  public ReservoirDesign spectralRadius(double value) {
    return new ReservoirDesign(nodes, degree, value, signed, wiring, inputScale, bias, leak);
  }

  /**
   * This design with recurrent weights of both signs, or positive ones only. It is true unless set.
   */
  public ReservoirDesign signed(boolean value) {
    return new ReservoirDesign(
        nodes, degree, spectralRadius, value, wiring, inputScale, bias, leak);
  }

  /** This design with each node reading one input alone. Unless set, each reads all of them. */
  public ReservoirDesign oneInputPerNode() {
    return new ReservoirDesign(
        nodes, degree, spectralRadius, signed, Wiring.ONE_INPUT_A_NODE, inputScale, bias, leak);
  }

  /** This design with another input scale. It is 0.1 unless set. */
  public ReservoirDesign inputScale(double value) {
    return new ReservoirDesign(nodes, degree, spectralRadius, signed, wiring, value, bias, leak);
  }

  /** This design with another size of bias. It is 0 unless set. */
  public ReservoirDesign bias(double value) {
    return new ReservoirDesign(
        nodes, degree, spectralRadius, signed, wiring, inputScale, value, leak);
  }

  /** This design with another leak. It is 1 unless set. */
  public ReservoirDesign leak(double value) {
    return new ReservoirDesign(
        nodes, degree, spectralRadius, signed, wiring, inputScale, bias, value);
  }

  /** Draws a reservoir that reads this many inputs. */
  public Reservoir build(int inputs, long seed) {
    Checks.atLeast("The number of inputs", inputs, 1);
    Checks.require(
        wiring == Wiring.DENSE || nodes >= inputs,
        "%d nodes with one input each cannot read %d inputs: use more nodes or dense wiring.",
        nodes,
        inputs);
    int inputsPerNode = wiring == Wiring.DENSE ? inputs : 1;
    long mostPerNode = (long) Math.ceil(degree) + inputsPerNode + 1;
    Memory.requireRoom(
        "Drawing the reservoir", nodes * mostPerNode, 8, "use fewer nodes or a lower degree");
    Connections recurrent = drawRecurrent(Seeds.stream(seed, "reservoir recurrence"));
    double scale = scale(recurrent, Seeds.stream(seed, "reservoir radius"));
    RandomGenerator inputDraws = Seeds.stream(seed, "reservoir inputs");
    RandomGenerator biasDraws = Seeds.stream(seed, "reservoir bias");
    int entries = recurrent.weights.length + nodes * (inputsPerNode + (bias > 0 ? 1 : 0));
    int[] starts = new int[nodes + 1];
    int[] columns = new int[entries];
    double[] weights = new double[entries];
    int k = 0;
    for (int n = 0; n < nodes; n++) {
      for (int e = recurrent.starts[n]; e < recurrent.starts[n + 1]; e++) {
        columns[k] = recurrent.columns[e];
        weights[k++] = scale * recurrent.weights[e];
      }
      for (int i = 0; i < inputsPerNode; i++) {
        columns[k] = nodes + (wiring == Wiring.DENSE ? i : n % inputs);
        weights[k++] = inputScale * (2 * inputDraws.nextDouble() - 1);
      }
      if (bias > 0) {
        columns[k] = nodes + inputs;
        weights[k++] = bias * (2 * biasDraws.nextDouble() - 1);
      }
      starts[n + 1] = k;
    }
    return Reservoir.of(inputs, leak, starts, columns, weights);
  }

  private Connections drawRecurrent(RandomGenerator random) {
    long[] places =
        LongStream.generate(() -> random.nextLong((long) nodes * nodes))
            .distinct()
            .limit(Math.round(degree * nodes))
            .sorted()
            .toArray();
    int[] starts = new int[nodes + 1];
    int[] columns = new int[places.length];
    double[] weights = new double[places.length];
    for (int k = 0; k < places.length; k++) {
      starts[(int) (places[k] / nodes) + 1]++;
      columns[k] = (int) (places[k] % nodes);
      weights[k] = signed ? 2 * random.nextDouble() - 1 : random.nextDouble();
    }
    for (int n = 0; n < nodes; n++) {
      starts[n + 1] += starts[n];
    }
    return new Connections(starts, columns, weights, nodes);
  }

  private double scale(Connections recurrent, RandomGenerator random) {
    if (spectralRadius == 0) {
      return 0;
    }
    double drawn = SpectralRadius.of(recurrent, random);
    Checks.require(
        drawn > 0,
        "%d nodes of mean degree %s formed no loop, so no scaling gives a spectral radius of %s:"
            + " raise the degree, or set the radius to 0.",
        nodes,
        Text.number(degree),
        Text.number(spectralRadius));
    return spectralRadius / drawn;
  }
}
