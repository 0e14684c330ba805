package org.assimilab.bridge.internal.program;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.assimilab.internal.Checks;
import org.assimilab.model.internal.BatchStepper;
import org.assimilab.model.internal.MemberNumbers;
import org.assimilab.progress.Parallel;

/** Starts a program for each member, several at once. Between calls it holds nothing. */
public final class ProgramStepper extends BatchStepper {
  private final Program program;

  private final StateFile in;
  private final StateFile out;
  private final boolean takesManySteps;
  private final List<String> hashes;

  /** Reads the template, and takes note of the files as they are now. */
  public ProgramStepper(Program program) {
    super(program.timeStep);
    Checks.require(
        program.input != null && program.output != null,
        "Say which files hold the program's state, as in .reads(\"in.nc\").writes(\"out.nc\").");
    this.program = program;

    hashes = program.files.open();
    in = program.format(program.input);
    boolean alike = StateFile.Format.of(program.input) == StateFile.Format.of(program.output);
    out = alike ? in : program.format(program.output);
    takesManySteps = Placeholders.giveLength(program.placeholders());
  }

  @Override
  public void advance(double[][] members, double time, int steps) {
    for (double[] member : members) {
      Checks.length("A state", member, program.size);
    }
    clock.set(time);
    int stride = takesManySteps ? steps : 1;
    for (int done = 0; done < steps; done += stride) {
      double start = clock.now();
      clock.tick(stride);
      launchAll(members, start, clock.now(), stride);
      program.files.require(hashes);
    }
  }

  private void launchAll(double[][] members, double start, double end, int steps) {
    int first = MemberNumbers.first();
    // Members often fail together. One is reported, and only its folder is kept.
    AtomicReference<RuntimeException> failure = new AtomicReference<>();
    Parallel.forEach(
        members.length,
        program.atOnce > 0 ? program.atOnce : Parallel.threads(),
        m -> {
          var told = new Placeholders(first + m, start, end, steps, program);
          try (Launch launch = new Launch(program, told)) {
            try {
              System.arraycopy(launch.run(members[m], in, out), 0, members[m], 0, program.size);
            } catch (Launch.Fault fault) {
              synchronized (failure) {
                if (failure.get() == null) {
                  failure.set(launch.report(fault));
                }
              }
              throw failure.get();
            }
          }
        });
  }
}
