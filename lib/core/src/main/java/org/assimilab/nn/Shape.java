package org.assimilab.nn;

/** The values of one sample between two layers: channel after channel, each of this length. */
record Shape(int channels, int length) {
  int size() {
    return channels * length;
  }
}
