package org.assimilab.io.internal.netcdf;

import java.util.Arrays;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Element;
import org.assimilab.io.internal.Markers;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.netcdf.NetcdfVariable.Attribute;

/**
 * What a variable's stored numbers mean, after sections 2.2, 2.5.1 and 8.1 of the CF conventions.
 */
final class NetcdfDecoding {
  private record Range(double low, double high) {
    boolean excludes(double value) {
      return value < low || value > high;
    }
  }

  private final NetcdfVariable variable;
  private final Element element;
  private final double scale;
  private final double offset;

  /** Half the number of values that an integer of this size has. */
  private final double half;

  /** The attributes that bound the values; valid_range goes before the other two. */
  private final Attribute lower;

  private final Attribute upper;

  /** As the attributes have it. */
  private final Range declared;

  /** Whether the integers' sign is not that of their type. */
  private final boolean flipped;

  NetcdfDecoding(NetcdfVariable variable) {
    this.variable = variable;
    element = variable.element();
    scale = factor("scale_factor", 1);
    offset = factor("add_offset", 0);
    half = Math.scalb(1.0, 8 * element.size() - 1);
    boolean both = variable.attribute("valid_range").numbers().length == 2;
    lower = variable.attribute(both ? "valid_range" : "valid_min");
    upper = variable.attribute(both ? "valid_range" : "valid_max");
    int count = both ? 2 : 1;
    declared =
        new Range(
            lower.numbers().length == count ? lower.numbers()[0] : Double.NEGATIVE_INFINITY,
            upper.numbers().length == count
                ? upper.numbers()[count - 1]
                : Double.POSITIVE_INFINITY);
    String unsigned = variable.text("_Unsigned");
    flipped =
        element.kind() == 'u' && unsigned.equalsIgnoreCase("false")
            || element.kind() == 'i'
                && (unsigned.isEmpty() ? isUnsignedByRange() : unsigned.equalsIgnoreCase("true"));
  }

  /** Classic NetCDF has no unsigned bytes, so CF marks them by a range that passes 127. */
  private boolean isUnsignedByRange() {
    boolean counts = upper.whole() || scale == 1 && offset == 0;
    boolean wide = declared.high >= half && declared.high < 2 * half;
    boolean wrapped = declared.high < 0 && declared.high >= -half;
    return element.size() == 1 && counts && declared.low >= 0 && (wide || wrapped);
  }

  /** In place. {@code notes} may be null. */
  double[] apply(double[] values, List<String> notes) {
    double[] fills =
        variable.attributes().containsKey("_FillValue") ? stored("_FillValue") : defaultFill();
    double[] markers = stored("missing_value");
    for (int k = 0; k < values.length; k++) {
      double value = flipped ? flip(values[k]) : values[k];
      boolean absent = Markers.isAmong(value, fills) || Markers.isAmong(value, markers);
      values[k] = absent ? Double.NaN : value;
    }
    Range packed = packedRange();
    boolean unpacked = boundsUnpackedValues(values, packed);
    int invalid = 0;
    for (int k = 0; k < values.length; k++) {
      double physical = values[k] * scale + offset;
      boolean excluded = unpacked ? declared.excludes(physical) : packed.excludes(values[k]);
      values[k] = excluded ? Double.NaN : physical;
      invalid += excluded ? 1 : 0;
    }
    String name = Names.quote(variable.name());
    if (notes != null && unpacked) {
      notes.add(
          "The valid range of " + name + " fits its unpacked values, and is applied to those.");
    }
    if (notes != null && invalid > 0) {
      notes.add(Text.format("Outside the valid range of %s, so missing: %,d.", name, invalid));
    }
    return values;
  }

  private Range packedRange() {
    double low = asStored(declared.low);
    double high = asStored(declared.high);
    // A writer without unsigned attributes gives 255 as -1.
    return new Range(low, element.kind() == 'u' && !flipped ? element.unsigned(high) : high);
  }

  /**
   * CF bounds the stored numbers. Against it, some archives bound the unpacked ones with floats,
   * which shows in bounds that no stored number can equal, or that would exclude most of them.
   */
  private boolean boundsUnpackedValues(double[] values, Range packed) {
    boolean floating =
        lower.numbers().length > 0 && !lower.whole()
            || upper.numbers().length > 0 && !upper.whole();
    if (element.kind() == 'f' || !floating || scale == 1 && offset == 0) {
      return false;
    }
    long asPacked = Arrays.stream(values).filter(packed::excludes).count();
    long asUnpacked =
        Arrays.stream(values).filter(v -> declared.excludes(v * scale + offset)).count();
    if (!isStorable(declared.low) || !isStorable(declared.high)) {
      return asUnpacked <= asPacked;
    }
    long present = Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    return 2 * asPacked > present && 2 * asUnpacked < present;
  }

  private boolean isStorable(double bound) {
    return Double.isInfinite(bound)
        || bound == Math.rint(bound) && bound >= -half && bound < 2 * half;
  }

  private double factor(String attribute, double absent) {
    if (!variable.attributes().containsKey(attribute)) {
      return absent;
    }
    double[] numbers = variable.attribute(attribute).numbers();
    Checks.require(
        numbers.length == 1 && Double.isFinite(numbers[0]),
        "The %s of %s is %s, not one number: mend it, or choose other columns(...).",
        attribute,
        Names.quote(variable.name()),
        Names.quote(variable.text(attribute)));
    return numbers[0];
  }

  private double flip(double value) {
    return element.kind() == 'i'
        ? element.unsigned(value)
        : value >= half ? value - 2 * half : value;
  }

  private double[] stored(String attribute) {
    return Arrays.stream(variable.attribute(attribute).numbers()).map(this::asStored).toArray();
  }

  /** An attribute's number as it is to be compared with stored values. */
  private double asStored(double value) {
    if (element.kind() == 'f') {
      return element.size() == 4 ? (float) value : value;
    }
    return flipped && isStorable(value) ? flip(value) : value;
  }

  /** What the NetCDF library leaves where nothing was written. In bytes it counts as a value. */
  private double[] defaultFill() {
    if (element.size() == 1) {
      return new double[0];
    }
    double integer = element.kind() == 'i' ? 1 - half : 2 * half - 1;
    return new double[] {element.kind() == 'f' ? 9.969209968386869e36 : asStored(integer)};
  }
}
