package org.assimilab.bridge.internal.python;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.assimilab.internal.Text;

/**
 * A function in one role, with its settings.
 *
 * @param name "" for an ONNX file
 * @param parameters each a Double, Long, Boolean, String, double[] or double[][]
 * @param limit on one call of the function; null for none
 * @param role model, operator, correction or analysis
 * @param outputs the values that it returns for a member; 0 for as many as it gets
 * @param bmi the configuration file and the state's variables, for a class with that interface
 * @param timeless whether such a class may run with any time on its clock
 */
public record Use(
    Sources sources,
    String name,
    SortedMap<String, Object> parameters,
    Duration limit,
    String role,
    int outputs,
    List<String> bmi,
    boolean timeless) {

  /** A function that has no role yet. */
  public static Use of(Sources sources, String name) {
    return new Use(sources, name, new TreeMap<>(), null, "", 0, List.of(), false);
  }

  /** With other files and another limit. */
  public Use with(Sources files, Duration newLimit) {
    return new Use(files, name, parameters, newLimit, role, outputs, bmi, timeless);
  }

  /** With one more parameter. */
  public Use with(String parameter, Object value) {
    SortedMap<String, Object> more = new TreeMap<>(parameters);
    more.put(parameter, value);
    return new Use(sources, name, more, limit, role, outputs, bmi, timeless);
  }

  /** In this role. */
  public Use as(String newRole, int newOutputs) {
    return new Use(sources, name, parameters, limit, newRole, newOutputs, bmi, timeless);
  }

  /** As a class with the Basic Model Interface. */
  public Use asBmi(List<String> settings, boolean anyTime) {
    return new Use(sources, name, parameters, limit, "model", outputs, settings, anyTime);
  }

  /** What messages call it. */
  public String label() {
    return (name.isEmpty() ? "" : name + " in ") + sources.file().getFileName();
  }

  /** What the worker needs to know. The values of array parameters are added to the list. */
  String json(List<double[][]> arrays) {
    Map<String, Object> plain = new TreeMap<>();
    Map<String, Object> isMatrix = new LinkedHashMap<>();
    parameters.forEach(
        (key, value) -> {
          if (value.getClass().isArray()) {
            isMatrix.put(key, value instanceof double[][]);
            arrays.add(value instanceof double[] row ? new double[][] {row} : (double[][]) value);
          } else {
            plain.put(key, value);
          }
        });
    return Json.of(
        Map.of(
            "name",
            name,
            "label",
            label(),
            "parameters",
            plain,
            "arrays",
            isMatrix,
            "role",
            role,
            "outputs",
            outputs,
            "bmi",
            bmi,
            "timeless",
            timeless));
  }

  @Override
  public String toString() {
    return parameters.entrySet().stream()
        .map(each -> ", " + each.getKey() + "=" + Text.withoutAddresses(each.getValue()))
        .collect(Collectors.joining("", label(), ""));
  }
}
