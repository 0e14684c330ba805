package org.assimilab.nn;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.assimilab.internal.Checks;
import org.assimilab.nn.internal.programs.Compiled;
import org.assimilab.progress.Parallel;
import org.assimilab.progress.Progress;

/**
 * Exact Shapley values against one background point (Shapley 1953; Lundberg and Lee 2017).
 *
 * <p>With v(S) the function's value when the inputs in S come from the sample and the others from
 * the background, input i of n gets φᵢ = Σ |S|! (n - |S| - 1)! / n! · (v(S ∪ {i}) - v(S)) over the
 * subsets S without i. The values are in the output's units and add up to f(sample) -
 * f(background). A sample costs 2ⁿ evaluations, so n is at most 22.
 *
 * <pre>{@code
 * double[][] phi = Shapley.of(network, 20, meanInput).values(samples); // [sample][input]
 * }</pre>
 */
public final class Shapley {
  private static final int MAX_PLAYERS = 22;

  private final Network network;
  private final int output;
  private final double[] background;

  /** The inputs to report, and those of them that can affect the output. */
  private final int[] reported;

  private final int[] players;

  /** Kept, since its network holds the compiled program. */
  private transient volatile Crop crop;

  private Shapley(Network network, int output, double[] background, int[] reported) {
    this.network = network;
    this.output = output;
    this.background = background;
    this.reported = reported;
    int[] field = network.architecture().receptiveField(output);
    players = Arrays.stream(reported).filter(i -> Arrays.binarySearch(field, i) >= 0).toArray();
  }

  /** The value of each input of any function. The function may change the array it is given. */
  public static double[] values(
      ToDoubleFunction<double[]> function, double[] sample, double[] background) {
    Checks.finite("sample", sample);
    Checks.finite("background", Checks.length("background", background, sample.length));
    double[] worth = new double[subsets(sample.length)];
    double[] mixed = new double[sample.length];
    try (var progress = Progress.start("Shapley values", worth.length)) {
      for (int subset = 0; subset < worth.length; subset++) {
        for (int i = 0; i < mixed.length; i++) {
          mixed[i] = (subset >> i & 1) == 1 ? sample[i] : background[i];
        }
        worth[subset] = function.applyAsDouble(mixed);
        progress.advance();
      }
    }
    return share(worth);
  }

  /**
   * Explains one output of a network by all its inputs. Only those in the output's {@linkplain
   * Architecture#receptiveField receptive field} count towards the limit; the others get 0.
   */
  public static Shapley of(Network network, int output, double[] background) {
    Checks.finite("background", Checks.length("background", background, network.inputSize()));
    int[] all = new int[network.inputSize()];
    Arrays.setAll(all, i -> i);
    return new Shapley(network, output, background.clone(), all);
  }

  /** Explains by these inputs only, in this order. All others keep the sample's values. */
  public Shapley over(int... inputs) {
    Arrays.stream(inputs).forEach(i -> Checks.index("input", i, network.inputSize()));
    Checks.require(
        Arrays.stream(inputs).distinct().count() == inputs.length,
        "The inputs are %s: name each only once.",
        Arrays.toString(inputs));
    return new Shapley(network, output, background, inputs.clone());
  }

  /** The value of each input for one sample. */
  public double[] values(double[] sample) {
    return values(new double[][] {sample})[0];
  }

  /** The values [sample][input] for many samples, computed on all cores. */
  public double[][] values(double[][] samples) {
    Examples.checkRows("samples", samples, network.inputSize());
    subsets(players.length);
    crop = crop == null ? Crop.of(network, output) : crop;
    return Parallel.map("Shapley values", samples.length, s -> explain(samples[s]))
        .toArray(double[][]::new);
  }

  @Override
  public String toString() {
    return "Shapley values of output " + output + " over " + players.length + " inputs";
  }

  private double[] explain(double[] sample) {
    double[] shares = share(worth(sample));
    double[] values = new double[reported.length];
    int next = 0;
    for (int i = 0; i < reported.length && next < players.length; i++) {
      if (reported[i] == players[next]) {
        values[i] = shares[next++];
      }
    }
    return values;
  }

  /** v(S) for every subset S of the players, whose bit p says that player p is in it. */
  private double[] worth(double[] sample) {
    double[] worth = new double[subsets(players.length)];
    int tile = Math.min(worth.length, Compiled.tile(crop.network().architecture().layers));
    int[] sources = crop.inputs();
    int[] bits = new int[sources.length];
    double[] in = new double[sources.length * tile];
    for (int i = 0; i < sources.length; i++) {
      for (int p = 0; p < players.length; p++) {
        bits[i] |= players[p] == sources[i] ? 1 << p : 0;
      }
      for (int s = 0; s < tile; s++) {
        in[i * tile + s] = ((s & bits[i]) == bits[i] ? sample : background)[sources[i]];
      }
    }
    Evaluator evaluator = new Evaluator(crop.network(), tile, false);
    double[] out = new double[crop.network().outputSize() * tile];
    for (int first = 0; first < worth.length; first += tile) {
      Progress.checkStop();
      // The low bits repeat in every tile, so only inputs whose high bit flipped are rewritten.
      int flipped = first == 0 ? 0 : first ^ (first - tile);
      for (int i = 0; i < sources.length; i++) {
        if ((bits[i] & flipped) != 0) {
          double value = ((first & bits[i]) != 0 ? sample : background)[sources[i]];
          Arrays.fill(in, i * tile, (i + 1) * tile, value);
        }
      }
      evaluator.forward(in, out);
      System.arraycopy(out, crop.output() * tile, worth, first, tile);
    }
    return worth;
  }

  private static int subsets(int players) {
    Checks.require(
        players <= MAX_PLAYERS,
        "Exact Shapley values of %d inputs need 2^%<d evaluations: choose %d inputs or fewer.",
        players,
        MAX_PLAYERS);
    return 1 << players;
  }

  /**
   * The Shapley values from v(S), which is overwritten. With w(k) the weight of a subset of size k,
   * φᵢ = Σ over S with i of (w(|S| - 1) + w(|S|)) v(S), less Σ over all S of w(|S|) v(S). Folding
   * the array in half gives the first sum for each i in turn, so all take 2ⁿ steps and not n 2ⁿ.
   */
  private static double[] share(double[] worth) {
    int n = Integer.numberOfTrailingZeros(worth.length);
    double[] weight = new double[n + 1];
    for (int k = 0; k < n; k++) {
      weight[k] = k == 0 ? 1.0 / n : weight[k - 1] * k / (n - k);
    }
    double base = Checks.finite("The function at the background", worth[0]);
    double common = 0;
    for (int subset = 1; subset < worth.length; subset++) {
      int size = Integer.bitCount(subset);
      double gain = Checks.finite("The function at a mix of the two points", worth[subset]) - base;
      common += weight[size] * gain;
      worth[subset] = (weight[size - 1] + weight[size]) * gain;
    }
    double[] values = new double[n];
    for (int i = n - 1; i >= 0; i--) {
      int half = 1 << i;
      double sum = 0;
      for (int subset = 0; subset < half; subset++) {
        sum += worth[half + subset];
        worth[subset] += worth[half + subset];
      }
      values[i] = sum - common;
    }
    return values;
  }
}
