package org.assimilab.io.internal.netcdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.assimilab.io.internal.ArrayLayout;
import org.assimilab.io.internal.Element;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.progress.Progress;

/**
 * Reads a box of an HDF5 array. jHDF finds and unpacks the chunks, but they are put together here:
 * its own arrays have 0 where a chunk was never written, and its slices miss chunks.
 */
record HdfArray(FileBytes file, MeteredChannel channel, Dataset dataset, Element element) {
  private static final int FLETCHER = 3;

  String[] strings() {
    String[] words = new String[(int) ArrayLayout.count(dataset.getDimensions())];
    Object[] stored = (Object[]) dataset.getDataFlat();
    Arrays.setAll(words, k -> k < stored.length && stored[k] != null ? (String) stored[k] : "");
    return words;
  }

  double[] read(int[] start, int[] extents) {
    int[] shape = dataset.getDimensions();
    if (dataset.isEmpty() || dataset instanceof ChunkedDataset) {
      double[] values = new double[(int) ArrayLayout.count(extents)];
      Arrays.fill(values, Double.NaN);
      if (!dataset.isEmpty()) {
        gather(0, new int[shape.length], start, extents, values);
      }
      return values;
    }
    if (dataset instanceof ContiguousDataset) {
      return layout().within(file, shape).read(start, extents);
    }
    return inMemory(((DatasetBase) dataset).getDataBuffer().slice(), shape).read(start, extents);
  }

  /** Null unless the values lie in one piece. */
  ArrayLayout layout() {
    if (!(dataset instanceof ContiguousDataset whole) || dataset.isEmpty()) {
      return null;
    }
    long[] strides = ArrayLayout.strides(dataset.getDimensions(), element.size());
    return new ArrayLayout(file, element, whole.getDataAddress(), strides);
  }

  private ArrayLayout inMemory(ByteBuffer bytes, int[] shape) {
    return new ArrayLayout(
        (position, length) -> bytes.position(Math.toIntExact(position)),
        element,
        0,
        ArrayLayout.strides(shape, element.size()));
  }

  /** Visits each chunk that meets the box; {@code corner} is filled in up to dimension d. */
  private void gather(int d, int[] corner, int[] start, int[] extents, double[] values) {
    int[] size = ((ChunkedDataset) dataset).getChunkDimensions();
    if (d < corner.length) {
      if (size[d] < 1) {
        throw new IllegalStateException("A chunk has no size.");
      }
      for (long at = start[d] - start[d] % size[d]; at < start[d] + extents[d]; at += size[d]) {
        corner[d] = (int) at;
        gather(d + 1, corner, start, extents, values);
      }
      return;
    }
    byte[] chunk = chunk(corner);
    if (chunk == null) {
      return;
    }
    int[] from = new int[d];
    int[] shared = new int[d];
    long[] steps = ArrayLayout.strides(extents, 1);
    long first = 0;
    for (int i = 0; i < d; i++) {
      int low = Math.max(start[i], corner[i]);
      from[i] = low - corner[i];
      shared[i] = Math.min(start[i] + extents[i] - low, size[i] - from[i]);
      first += (low - start[i]) * steps[i];
    }
    inMemory(ByteBuffer.wrap(chunk), size).copy(from, shared, values, first, steps);
  }

  /** The unpacked chunk with this corner; null if it was never written. */
  private byte[] chunk(int[] corner) {
    Progress.checkStop();
    channel.renew();
    ChunkedDataset chunked = (ChunkedDataset) dataset;
    byte[] chunk;
    try {
      chunk = chunked.getDecompressedChunk(corner);
    } catch (HdfException e) {
      if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
        return null;
      }
      throw e;
    }
    List<Integer> filters = dataset.getFilters().stream().map(filter -> filter.getId()).toList();
    if (filters.indexOf(FLETCHER) == 0) {
      verify(ByteBuffer.wrap(chunk));
    } else if (filters.contains(FLETCHER)) {
      verify(chunked.getRawChunkBuffer(corner).slice());
    }
    return chunk;
  }

  /** Fletcher's checksum, which jHDF leaves at the end of a chunk unchecked. */
  private static void verify(ByteBuffer bytes) {
    int length = bytes.limit() - 4;
    long low = 0;
    long high = 0;
    for (int i = 0; i < length; i += 2) {
      int word = (bytes.get(i) & 255) << 8 | (i + 1 < length ? bytes.get(i + 1) & 255 : 0);
      low = (low + word) % 65535;
      high = (high + low) % 65535;
    }
    int stored = bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    if ((stored >>> 16) % 65535 != high || (stored & 65535) % 65535 != low) {
      throw new IllegalStateException("A chunk does not match its checksum.");
    }
  }
}
