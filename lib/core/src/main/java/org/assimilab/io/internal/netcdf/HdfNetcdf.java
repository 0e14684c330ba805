package org.assimilab.io.internal.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.lang.reflect.Array;
import java.net.URI;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.assimilab.io.internal.Element;
import org.assimilab.io.internal.FileBytes;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.netcdf.NetcdfVariable.Attribute;
import org.assimilab.progress.StoppedException;

/** NetCDF-4: the variables and dimensions in an HDF5 file, which jHDF parses. */
public final class HdfNetcdf {
  private static final Set<String> BOOKKEEPING =
      Set.of(
          "DIMENSION_LIST",
          "REFERENCE_LIST",
          "CLASS",
          "NAME",
          "_NCProperties",
          "_Netcdf4Dimid",
          "_Netcdf4Coordinates");

  private final FileBytes file;
  private final MeteredChannel channel;

  /** Groups too, by address, so that one which holds itself is entered once. */
  private final Map<Long, Node> nodes = new HashMap<>();

  private HdfNetcdf(FileBytes file) {
    this.file = file;
    channel = new MeteredChannel(file);
  }

  /** Finds the variables. Values are read on demand, while the file is open. */
  public static NetcdfVariable.Contents read(FileBytes file) {
    HdfNetcdf reader = new HdfNetcdf(file);
    return reader.guarded(reader::contents);
  }

  /** On a damaged file jHDF may throw anything, recurse for ever or ask for an absurd array. */
  private <T> T guarded(Supplier<T> step) {
    try {
      channel.renew();
      return step.get();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof StoppedException stopped) {
        throw stopped;
      }
      throw new IllegalArgumentException(
          "It is damaged, cut short, or uses a part of HDF5 that cannot be read here ("
              + Names.quote(String.valueOf(cause.getMessage()))
              + "): copy it again, or write it with zlib or no compression.",
          e);
    }
  }

  private NetcdfVariable.Contents contents() {
    HdfFile root = new HdfFile(channel, URI.create("file:/data"));
    collect(root);
    List<NetcdfVariable> variables = new ArrayList<>();
    // Addresses rise in the order in which the variables were made.
    for (Node node :
        nodes.values().stream().sorted(Comparator.comparing(Node::getAddress)).toList()) {
      channel.renew();
      if (node instanceof Dataset dataset && !isBareDimension(dataset)) {
        variables.add(variable(dataset));
      }
    }
    return new NetcdfVariable.Contents("NetCDF-4", attributes(root), variables);
  }

  /** Links are not followed, since they may lead to other files. */
  private void collect(Group group) {
    for (Node node : group.getChildren().values()) {
      if (!node.isLink()
          && nodes.putIfAbsent(node.getAddress(), node) == null
          && node instanceof Group inner) {
        collect(inner);
      }
    }
  }

  private static boolean isBareDimension(Dataset dataset) {
    var name = dataset.getAttribute("NAME");
    return name != null && String.valueOf(name.getData()).contains("not a netCDF variable");
  }

  private static String name(Node node) {
    return node.getPath().substring(1).replace("_nc4_non_coord_", "");
  }

  private NetcdfVariable variable(Dataset dataset) {
    int[] shape = dataset.getDimensions();
    if (Arrays.stream(shape).anyMatch(extent -> extent < 0)) {
      throw new IllegalStateException("A dimension is negative.");
    }
    Element element = element(dataset.getDataType());
    boolean strings = element == null && dataset.getJavaType() == String.class;
    HdfArray array = new HdfArray(file, channel, dataset, element);
    return new NetcdfVariable(
        name(dataset),
        dimensions(dataset),
        shape,
        attributes(dataset),
        element,
        element == null ? null : (start, extents) -> guarded(() -> array.read(start, extents)),
        strings ? () -> guarded(array::strings) : null,
        element == null ? null : array.layout());
  }

  private static Element element(DataType type) {
    Element element = null;
    if (type instanceof FixedPoint integer) {
      element = new Element(integer.isSigned() ? 'i' : 'u', type.getSize(), integer.getByteOrder());
    } else if (type instanceof FloatingPoint floating) {
      element = new Element('f', type.getSize(), floating.getByteOrder());
    } else if (type.getSize() == 1 && type.getJavaType() == String.class) {
      element = new Element('c', 1, ByteOrder.LITTLE_ENDIAN);
    }
    return element != null && element.isKnown() ? element : null;
  }

  private List<String> dimensions(Dataset dataset) {
    int[] shape = dataset.getDimensions();
    var list = dataset.getAttribute("DIMENSION_LIST");
    List<String> names = new ArrayList<>();
    for (int d = 0; d < shape.length; d++) {
      long[] scales = list == null ? new long[0] : (long[]) Array.get(list.getData(), d);
      if (scales.length > 0) {
        names.add(name(nodes.get(scales[0])));
      } else {
        // Plain HDF5 names no dimensions, so those of one length count as one.
        boolean own = d == 0 && dataset.getAttribute("CLASS") != null;
        names.add(own ? name(dataset) : "length " + shape[d]);
      }
    }
    return names;
  }

  private static Map<String, Attribute> attributes(Node node) {
    Map<String, Attribute> attributes = new TreeMap<>();
    node.getAttributes()
        .forEach(
            (name, stored) -> {
              if (BOOKKEEPING.contains(name) || stored.isEmpty()) {
                return;
              }
              Element element = element(stored.getDataType());
              if (element != null && element.kind() != 'c') {
                var bytes = stored.getBuffer().duplicate();
                double[] numbers = new double[(int) Math.min(stored.getSize(), bytes.remaining())];
                Arrays.setAll(numbers, i -> element.read(bytes));
                attributes.put(name, Attribute.of(numbers, element.kind() != 'f'));
              } else if (stored.getDataType().getJavaType() == String.class) {
                Object data = stored.getData();
                String text =
                    data instanceof String[] all ? String.join(", ", all) : data.toString();
                attributes.put(name, Attribute.of(text));
              }
            });
    return attributes;
  }
}
