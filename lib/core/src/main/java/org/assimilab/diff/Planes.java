package org.assimilab.diff;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assimilab.diff.Convolution.Axis;
import org.assimilab.diff.Convolution.Part;
import org.assimilab.diff.internal.Lanes;
import org.assimilab.diff.internal.PlaneBlocks;
import org.assimilab.diff.internal.Runs;
import org.assimilab.diff.internal.Shapes;
import org.assimilab.diff.internal.Task;

/**
 * Rewrites convolutions whose channels are too few to fill a vector. Their fields go from {@code
 * [sample][position][channel]} to planes, {@code [channel][position][sample]}. The move back is put
 * off past pointwise nodes and sums, so that between two layers it cancels. Only shapes decide, and
 * never the machine.
 */
final class Planes {
  private static final int LEAST_LENGTH = 2 * Lanes.MOST;

  /** A standardisation is two pointwise nodes, and often has a transposition under it. */
  private static final int MOST_PASSED = 2;

  private Planes() {}

  /** A rule for {@link Graph#rewrite}. */
  static Tensor rewrite(Tensor node) {
    Op op = node.op instanceof Product.Biased biased ? biased.form() : node.op;
    Tensor result = node;
    if (op instanceof Convolution convolution && isNarrow(convolution)) {
      result = convolve(convolution, node);
    } else if (op instanceof Pointwise) {
      result = pointwise(node);
    } else if (op instanceof Moves.Transposed && picksOf(node.inputs[0]) != null) {
      result = picked(node, IntStream.range(0, node.size).toArray(), 0);
    } else if (op instanceof Reduction.Sum sum && sum.outer() == 1 && sum.inner() > 1) {
      result = sumOfEachChannel(node, sum);
    }
    return result.reshape(node.shape);
  }

  private static boolean isNarrow(Convolution op) {
    Axis axis = op.axes().get(0);
    return op.axes().size() == 1
        && axis.stride() == 1
        && Math.max(op.fineChannels(), op.coarseChannels()) <= PlaneBlocks.MOST_PLANES
        && op.samples() * axis.coarse() >= LEAST_LENGTH;
  }

  private static Tensor convolve(Convolution op, Tensor node) {
    Axis axis = op.axes().get(0);
    int samples = op.samples();
    boolean toFine = op.result() == Part.FINE;
    int channels = toFine ? op.coarseChannels() : op.fineChannels();
    int planes = op.biasSize();
    int positions = toFine ? axis.fine() : axis.coarse();
    int first = toFine ? axis.margin() + 1 - axis.width() : -axis.margin();
    Tensor field = toPlanes(node.inputs[0], samples, channels);
    Tensor padded =
        Moves.window("convolve", field, 1, first, positions + axis.width() - 1, axis.ring());
    int[] strides = {samples, padded.size / channels};
    var windows = new Product.Walk(new int[] {axis.width(), channels}, strides);
    int length = positions * samples;
    Tensor bias = node.inputs.length > 2 ? node.inputs[2].reshape(-1) : null;
    if (op.result() == Part.KERNEL) {
      int[] room = {PlaneBlocks.dotsRoom(node.size / planes, planes)};
      Tensor coarse = toPlanes(node.inputs[1], samples, planes);
      Tensor dots = new Tensor(new Dots(windows, planes, length), room, padded, coarse);
      Tensor kernel = dots.slice(0, 0, node.size).reshape(-1, planes);
      return bias == null ? kernel : kernel.plus(bias);
    }
    Tensor mixed =
        new Tensor(
            new Mix(windows, planes),
            new int[] {planes, length},
            padded,
            toFine ? op.reversed(node.inputs[1]) : node.inputs[1],
            bias == null ? Tensor.of(new double[planes]) : bias);
    return new Picked(axesReversed(planes, positions, samples)).of(mixed);
  }

  private static Tensor toPlanes(Tensor field, int samples, int channels) {
    int positions = field.size / samples / channels;
    return picked(field, axesReversed(samples, positions, channels), MOST_PASSED)
        .reshape(channels, positions, samples);
  }

  /** The picks that turn {@code [a][b][c]} into {@code [c][b][a]}. */
  private static int[] axesReversed(int a, int b, int c) {
    return Shapes.walk(new int[] {c, b, a}, new int[] {1, c, b * c});
  }

  /** These values of x, in one move with those under x, and under some pointwise nodes. */
  private static Tensor picked(Tensor x, int[] picks, int passes) {
    Tensor source = Moves.unshaped(x);
    int[] composed = picks.clone();
    if (source.size == 1) {
      return source;
    } else if (source.op instanceof Picked earlier) {
      Arrays.setAll(composed, i -> earlier.picks[picks[i]]);
    } else if (source.op instanceof Moves.Transposed turn) {
      Arrays.setAll(composed, i -> turn.source(picks[i]));
    } else if (source.op instanceof Reduction.Repeat repeat && source.inputs[0].size > 1) {
      Arrays.setAll(composed, i -> repeat.source(picks[i]));
    } else if (passes > 0
        && source.op instanceof Pointwise
        && Arrays.stream(source.inputs).skip(1).allMatch(Planes::suitsAnyOrder)) {
      return onPicked(source, picks, passes - 1);
    } else {
      return new Picked(picks).of(source);
    }
    return picked(source.inputs[0], composed, 0);
  }

  private static Tensor onPicked(Tensor pointwise, int[] picks, int passes) {
    Tensor[] inputs = new Tensor[pointwise.inputs.length];
    Arrays.setAll(inputs, i -> picked(pointwise.inputs[i], picks, passes));
    return new Tensor(pointwise.op, new int[] {picks.length}, inputs);
  }

  private static boolean suitsAnyOrder(Tensor x) {
    return x.size == 1 || Moves.unshaped(x).op instanceof Reduction.Repeat;
  }

  /** The permutation that is the last step of x, or null. */
  private static int[] picksOf(Tensor x) {
    Tensor last = Moves.unshaped(x);
    return last.op instanceof Picked move && last.inputs[0].size == x.size ? move.picks : null;
  }

  private static Tensor pointwise(Tensor node) {
    int[] picks = null;
    for (Tensor input : node.inputs) {
      if (!suitsAnyOrder(input)) {
        int[] own = picksOf(input);
        if (own == null || picks != null && !Arrays.equals(picks, own)) {
          return node;
        }
        picks = own;
      }
    }
    if (picks == null) {
      return node;
    }
    int[] inverse = new int[picks.length];
    for (int i = 0; i < picks.length; i++) {
      inverse[picks[i]] = i;
    }
    return new Picked(picks).of(onPicked(node, inverse, 0));
  }

  /** The gradient of a bias. A first sum of whole vectors leaves few values for the second. */
  private static Tensor sumOfEachChannel(Tensor node, Reduction.Sum sum) {
    int[] picks = picksOf(node.inputs[0]);
    if (picks == null
        || !IntStream.range(0, picks.length)
            .allMatch(i -> picks[i] / sum.count() == i % sum.inner())) {
      return node;
    }
    int parts = Math.min(Lanes.MOST, Integer.lowestOneBit(sum.count()));
    Tensor planes = Moves.unshaped(node.inputs[0]).inputs[0];
    return planes.reshape(sum.inner(), -1, parts).sum(1).sum(1);
  }

  /** A gather that is kept in this form while it may still join another. */
  private static final class Picked implements Op.Terminal {
    private final int[] picks;

    Picked(int[] picks) {
      this.picks = picks;
    }

    Tensor of(Tensor x) {
      boolean same =
          x.size == picks.length && IntStream.range(0, x.size).allMatch(i -> picks[i] == i);
      return same ? x : new Tensor(this, new int[] {picks.length}, x);
    }

    @Override
    public String label() {
      return "gather";
    }

    @Override
    public Tensor expand(Tensor node) {
      return Moves.gather(node.inputs[0], Runs.of(picks.length, i -> picks[i]), node.shape);
    }
  }

  /** See {@link PlaneBlocks#mix}. */
  private record Mix(Product.Walk windows, int planes) implements Op.Terminal {
    @Override
    public String label() {
      return "convolve";
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      return PlaneBlocks.mix(windows.places(), planes, node.size / planes, floats);
    }
  }

  /** See {@link PlaneBlocks#dots}. */
  private record Dots(Product.Walk windows, int planes, int length) implements Op.Terminal {
    @Override
    public String label() {
      return "convolve";
    }

    @Override
    public Task task(Tensor node, boolean floats) {
      return PlaneBlocks.dots(windows.places(), planes, length, floats);
    }
  }
}
