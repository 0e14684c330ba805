package org.assimilab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.assimilab.internal.Checks;
import org.assimilab.internal.Memory;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.Names;
import org.assimilab.io.internal.netcdf.StoredFields;
import org.assimilab.io.internal.netcdf.StoredTimes;
import org.assimilab.io.internal.results.SavedResults;
import org.assimilab.io.internal.sheet.FileFormats;
import org.assimilab.io.internal.sheet.ReadOptions;
import org.assimilab.io.internal.time.CalendarKind;
import org.assimilab.io.internal.time.TimeAxis;
import org.assimilab.progress.Progress;
import org.assimilab.space.Space;

/** Reads fields from files in time: first every file's coordinates, then only the wanted values. */
final class FieldReader {
  private record Part(Path file, StoredTimes times, double first, double last) {
    String name() {
      return Names.quote(String.valueOf(file.getFileName()));
    }
  }

  /** One of a file's times. */
  private record Moment(Part part, int index, double time) {}

  private final ReadOptions options;
  private final List<Part> parts = new ArrayList<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private Map<String, String> attributes;
  private Space space;
  private List<Moment> moments;

  FieldReader(List<Path> files, ReadOptions options) {
    this.options = options;
    try (Progress progress = Progress.start("Opening the files", files.size())) {
      for (Path file : files) {
        survey(file, files.size() > 1);
        progress.advance();
      }
    }
    parts.sort(Comparator.comparingDouble(Part::first));
    for (int k = 1; k < parts.size(); k++) {
      Part before = parts.get(k - 1);
      Part part = parts.get(k);
      Checks.require(
          before.last < part.first,
          "%s runs to %s, and %s starts at %s: give files whose times do not overlap.",
          before.name(),
          before.times.write(before.last),
          part.name(),
          part.times.write(part.first));
    }
    moments =
        parts.stream()
            .flatMap(
                part ->
                    IntStream.range(0, part.times.values().length)
                        .mapToObj(k -> new Moment(part, k, part.times.values()[k] + 0.0)))
            .sorted(Comparator.comparingDouble(Moment::time))
            .toList();
  }

  private void survey(Path file, boolean several) {
    Space found =
        FileFormats.catalogue(
            file,
            options,
            (catalogue, global) -> {
              StoredFields fields = new StoredFields(catalogue);
              attributes = attributes == null ? global : attributes;
              parts.add(part(file, fields.times(), several));
              return fields.space();
            });
    space = space == null ? found : space;
    Part first = parts.get(0);
    Part part = parts.get(parts.size() - 1);
    Checks.require(
        found.equals(space),
        "%s has %s, but %s has %s: give files with the same variables, units, grid and levels.",
        first.name(),
        described(space),
        part.name(),
        described(found).equals(described(space))
            ? "other coordinates or another mask"
            : described(found));
    Checks.require(
        clock(first.times).equals(clock(part.times)),
        "The times of %s are %s, and those of %s are %s: give files that count time alike.",
        first.name(),
        clock(first.times),
        part.name(),
        clock(part.times));
  }

  private static Part part(Path file, StoredTimes times, boolean several) {
    Checks.require(
        !several || !times.counted(),
        "It gives no times, so it has no place among the other files: name its time(...), or read it alone.");
    double[] sorted = Arrays.stream(times.values()).sorted().toArray();
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] == sorted[k - 1]) {
        throw Names.refusal(
            "The time %s comes twice: mend it, choose another time(...), or one index with at(...).",
            times.write(sorted[k]));
      }
    }
    return new Part(file, times, sorted[0], sorted[sorted.length - 1]);
  }

  private static String described(Space space) {
    return space + " in " + Names.list(space.variables().stream().map(space::unit).toList());
  }

  /** Since 1582, the standard calendar and the proleptic one agree. */
  private static String clock(StoredTimes times) {
    if (times.calendar() == null) {
      return times.unit().isEmpty() ? "plain numbers" : "numbers in " + Names.quote(times.unit());
    }
    boolean modern =
        Arrays.stream(times.values()).allMatch(t -> t >= CalendarKind.STANDARD.instant(1583, 1, 1));
    boolean usual = modern && times.calendar() == CalendarKind.PROLEPTIC_GREGORIAN;
    return "dates of the calendar " + (usual ? CalendarKind.STANDARD : times.calendar()).cfName;
  }

  String timeDimension() {
    return Objects.requireNonNullElse(parts.get(0).times.dimension(), "time");
  }

  /** The wanted times, with each one's number among all as the only variable. */
  TimeSeries wanted() {
    double[] times = moments.stream().mapToDouble(Moment::time).toArray();
    String source =
        parts.get(0).file.getFileName()
            + (parts.size() == 1 ? "" : " to " + parts.get(parts.size() - 1).file.getFileName());
    double[] numbers = IntStream.range(0, times.length).asDoubleStream().toArray();
    TimeSeries all =
        new TimeSeries(
            new TimeSeries.Origin(source, List.of(), attributes),
            TimeAxis.of("time", parts.get(0).times.calendar(), times[0]),
            times,
            List.of(new TimeSeries.Variable("number", "", numbers)));
    return options.period(all);
  }

  FieldSeries read() {
    TimeSeries wanted = wanted();
    int first = (int) wanted.row(0)[0];
    List<Moment> chosen = moments.subList(first, first + wanted.length());
    String remedy =
        "choose variables, a period with from(...) and before(...), or a time or level with at(...)";
    String what = Text.format("%,d times of %s", chosen.size(), space);
    // One more time is held while it is decoded, and its points' offsets.
    Memory.requireFree(what, Memory.bytes(chosen.size() + 2L, space.size()), remedy);
    double[][] states = new double[chosen.size()][space.size()];
    try (Progress progress = Progress.start("Reading", states.length)) {
      for (Part part : parts) {
        double[][] own = new double[part.times.values().length][];
        IntStream.range(0, states.length)
            .filter(k -> chosen.get(k).part == part)
            .forEach(k -> own[chosen.get(k).index] = states[k]);
        if (Arrays.stream(own).anyMatch(Objects::nonNull)) {
          fill(part, own, progress);
        }
      }
    }
    Space masked = SavedResults.isOurs(attributes) ? space : withoutEmptyPoints(states);
    return new FieldSeries(wanted, masked, states, List.copyOf(notes));
  }

  private void fill(Part part, double[][] states, Progress progress) {
    FileFormats.catalogue(
        part.file,
        options,
        (catalogue, global) -> {
          StoredFields fields = new StoredFields(catalogue);
          Checks.require(
              fields.space().equals(space)
                  && Arrays.equals(fields.times().values(), part.times.values()),
              "It changed while it was read: read it again.");
          fields.read(states, progress);
          return notes.addAll(fields.notes());
        });
  }

  /**
   * Masks the points that have no value in any layer at any time, and drops them from the states.
   */
  private Space withoutEmptyPoints(double[][] states) {
    boolean[] empty = new boolean[space.points()];
    Arrays.fill(empty, true);
    for (double[] state : states) {
      for (int first = 0; first < state.length; first += empty.length) {
        for (int point = 0; point < empty.length; point++) {
          empty[point] &= Double.isNaN(state[first + point]);
        }
      }
    }
    int[] kept = IntStream.range(0, empty.length).filter(point -> !empty[point]).toArray();
    Checks.require(
        kept.length > 0,
        "Every value of %s in %s is missing: choose another variable, time or level.",
        Names.list(space.variables()),
        parts.get(0).name());
    Space masked = space.without(empty);
    for (int k = 0; kept.length < empty.length && k < states.length; k++) {
      double[] whole = states[k];
      states[k] = new double[masked.size()];
      Arrays.setAll(states[k], i -> whole[i / kept.length * empty.length + kept[i % kept.length]]);
    }
    return masked;
  }
}
