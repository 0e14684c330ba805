package org.assimilab.nn;

/** The values of one sample between two layers: channel after channel, each of this length. */
record Shape(int channels, int length) {
  int size() {
    return channels * length;
  }

  /** Where value {@code index} stands when the channels of each position lie side by side. */
  int interleaved(int index) {
    return index % length * channels + index / length;
  }
}
