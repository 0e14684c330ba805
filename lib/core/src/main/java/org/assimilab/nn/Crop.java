package org.assimilab.nn;

import java.util.stream.IntStream;
import org.assimilab.nn.internal.layers.Activation;
import org.assimilab.nn.internal.layers.Convolution;
import org.assimilab.nn.internal.layers.Layer;
import org.assimilab.nn.internal.layers.Layers;

/**
 * A smaller network that computes one output of a convolutional one from its window alone.
 *
 * @param inputs for each input of the smaller network, the original's input that feeds it
 * @param output the index of the wanted value among the smaller network's outputs
 */
record Crop(Network network, int[] inputs, int output) {
  /** The whole network if it has a dense layer or the window meets padding other than a ring. */
  static Crop of(Network network, int output) {
    Layers whole = network.architecture().layers;
    int first = output % whole.output().length();
    int span = 1;
    boolean inside = true;
    boolean ring = true;
    boolean local = whole.input().rows() == 0;
    for (int i = whole.each().size() - 1; i >= 0; i--) {
      Layer layer = whole.each().get(i);
      if (layer instanceof Convolution convolution
          && convolution.stride() == 1
          && !convolution.transposed()) {
        first -= convolution.margin(convolution.padding());
        span += convolution.width() - 1;
        inside &= first >= 0 && first + span <= whole.shapes().get(i).length();
        ring &= convolution.padding() == Padding.CIRCULAR || convolution.width() == 1;
      } else {
        local &= layer instanceof Activation;
      }
    }
    if (!local || !inside && !ring) {
      return new Crop(network, IntStream.range(0, network.inputSize()).toArray(), output);
    }
    Architecture cropped = Network.input(whole.input().channels(), span);
    for (Layer layer : whole.each()) {
      cropped =
          layer instanceof Convolution c
              ? cropped.convolution(c.channels(), c.width(), Padding.NONE)
              : cropped.then(layer);
    }
    int length = whole.input().length();
    int[] inputs = new int[cropped.inputSize()];
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = i / span * length + Math.floorMod(first + i % span, length);
    }
    return new Crop(
        cropped
            .weights(network.sharedWeights())
            .standardise(network.inputStandardisation(), network.outputStandardisation()),
        inputs,
        output / whole.output().length());
  }
}
