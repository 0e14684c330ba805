package org.assimilab.space;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Text;
import org.assimilab.space.internal.Axis;

/**
 * What a space holds at each point: each variable at each of its levels, in the state's order.
 *
 * @param deep how many of the first variables have the levels; the others have one layer each
 * @param levels null if there are none
 */
record Layers(
    List<String> names,
    List<String> units,
    int deep,
    Axis levels,
    String levelName,
    String levelUnits) {
  static final Layers ONE = new Layers(List.of("x"), List.of(""), 1, null, "", "");

  Layers {
    Checks.atLeast("The number of variables", names.size(), 1);
    Checks.require(
        new HashSet<>(names).size() == names.size() && names.stream().noneMatch(String::isBlank),
        "The variables are %s: give each a name of its own.",
        names);
    Checks.require(
        units.size() == names.size(),
        "There are %d units for the variables %s: give one for each, or \"\" for none.",
        units.size(),
        names);
  }

  Layers named(List<String> all) {
    List<String> none = Collections.nCopies(all.size(), "");
    return new Layers(all, List.copyOf(none), all.size(), levels, levelName, levelUnits);
  }

  Layers withSurface(List<String> more) {
    List<String> allNames = new ArrayList<>(names);
    List<String> allUnits = new ArrayList<>(units);
    allNames.addAll(more);
    more.forEach(name -> allUnits.add(""));
    return new Layers(
        List.copyOf(allNames), List.copyOf(allUnits), deep, levels, levelName, levelUnits);
  }

  Layers withUnits(List<String> all) {
    return new Layers(names, all, deep, levels, levelName, levelUnits);
  }

  Layers withLevels(Axis axis, String name, String unit) {
    return new Layers(names, units, deep, axis, name, unit);
  }

  Layers only(int variable) {
    Layers one = named(List.of(names.get(variable))).withUnits(List.of(units.get(variable)));
    return hasLevels(variable) ? one : one.withLevels(null, "", "");
  }

  int variable(String name) {
    int variable = names.indexOf(name);
    if (variable < 0) {
      throw new IllegalArgumentException(
          Text.format("The space has no variable \"%s\": give one of %s.", name, names));
    }
    return variable;
  }

  boolean hasLevels(int variable) {
    return levels != null && variable < deep;
  }

  int levelsOf(int variable) {
    return hasLevels(variable) ? levels.count() : 1;
  }

  /** The first layer of a variable; for the number of variables, the number of layers. */
  int first(int variable) {
    return Math.min(variable, deep) * levelsOf(0) + Math.max(0, variable - deep);
  }

  int count() {
    return first(names.size());
  }

  int variableOf(int layer) {
    return layer < first(deep) ? layer / levelsOf(0) : deep + layer - first(deep);
  }

  /** NaN for a layer without a level. */
  double levelOf(int layer) {
    return hasLevels(variableOf(layer)) ? levels.at(layer % levels.count()) : Double.NaN;
  }
}
