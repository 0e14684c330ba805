package org.assimilab.bridge.internal.python;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.assimilab.bridge.internal.python.Request.Verb;
import org.assimilab.internal.Matrices;
import org.assimilab.internal.Text;
import org.assimilab.io.internal.NpyHeader;
import org.assimilab.model.DivergedException;
import org.assimilab.model.internal.MemberNumbers;

/** Finds the member and the step at which a request failed, and keeps what it takes to repeat. */
final class Inquest {
  private static final long SEARCH_NANOS = 5_000_000_000L;

  /** A search over settings may diverge thousands of times. */
  private static final int MOST_FOLDERS_FOR_DIVERGENCE = 20;

  private static final AtomicInteger DIVERGENCES = new AtomicInteger();

  private final Remote remote;
  private Request request;
  private Fault fault;
  private int firstMember = MemberNumbers.first();
  private boolean onlyTogether;

  Inquest(Remote remote, Request request, Fault fault) {
    this.remote = remote;
    this.request = request;
    this.fault = fault;
  }

  /** The exception for the user. The search may take a few times as long as the request did. */
  RuntimeException verdict(long nanos) {
    if (fault.row == -2) {
      return new IllegalArgumentException(account(" as it was loaded"));
    }
    if (isForecast() && fault.row < 0 && (rows() > 1 || request.steps() > 1)) {
      repeatSingly(System.nanoTime() + SEARCH_NANOS + 3 * nanos);
    }
    String account = account(place());
    if (fault.kind != Fault.Kind.NOT_FINITE) {
      return new IllegalStateException(account + "\n" + keep(account));
    }
    boolean keeps = DIVERGENCES.incrementAndGet() <= MOST_FOLDERS_FOR_DIVERGENCE;
    return new DivergedException(keeps ? account + " " + keep(account) : account);
  }

  /** The rows of other requests are not members, but nudged states or samples. */
  private boolean isForecast() {
    return request.verb() == Verb.ADVANCE && !Double.isNaN(request.time());
  }

  private int rows() {
    return request.inputs()[0].length;
  }

  private double timeOf(int step) {
    return request.time() + step * request.timeStep();
  }

  /** One member and one step at a time, until the same happens again. */
  private void repeatSingly(long deadline) {
    double[][] states = Matrices.copy(request.inputs()[0]);
    for (int step = 0; step < request.steps(); step++) {
      for (int row = 0; row < states.length; row++) {
        if (System.nanoTime() - deadline > 0) {
          return;
        }
        double[][][] state = Request.rows(states[row]);
        var single = new Request(Verb.ADVANCE, timeOf(step), request.timeStep(), 1, state, state);
        try {
          remote.attempt(single, true);
        } catch (Fault again) {
          if (again.kind == fault.kind && again.row != -2) {
            request = single;
            fault = again;
            firstMember += row;
          }
          return;
        }
      }
    }
    onlyTogether = rows() > 1;
  }

  private String place() {
    String members =
        !isForecast() && fault.row < 0
            ? ""
            : fault.row >= 0 || rows() == 1
                ? " for member " + (firstMember + Math.max(0, fault.row))
                : " for members " + firstMember + " to " + (firstMember + rows() - 1);
    if (Double.isNaN(request.time())) {
      return members + " as the " + remote.use().role();
    }
    boolean vague = fault.endedTheProcess() && fault.step < request.steps() - 1;
    return Text.format(
        "%s in the step from time %s%s%s",
        members,
        new BigDecimal(timeOf(fault.step), new MathContext(10))
            .stripTrailingZeros()
            .toPlainString(),
        vague ? " or a later one" : "",
        onlyTogether ? ", though for none of them alone" : "");
  }

  private String account(String place) {
    String start = remote.use().label() + " failed" + place;
    return fault.kind == Fault.Kind.RAISED
        ? start + ":\n" + fault.getMessage()
        : start + ": it " + fault.getMessage().replaceFirst("\n|$", ".$0");
  }

  private String keep(String account) {
    try {
      Path folder = Files.createTempDirectory("assimilab-python-failure-");
      double[][][] inputs = request.inputs();
      for (int k = 0; k < inputs.length; k++) {
        double[][] kept =
            isForecast() && fault.row >= 0 ? new double[][] {inputs[k][fault.row]} : inputs[k];
        String name = k == 0 ? "input.npy" : "input-" + (k + 1) + ".npy";
        Files.write(folder.resolve(name), NpyHeader.fileOf(kept));
      }
      String when = Double.isNaN(request.time()) ? "" : " at time " + request.time();
      String note =
          account + "\n\ninput.npy holds the input" + when + " of " + remote.use() + ".\n";
      Files.writeString(folder.resolve("failure.txt"), note);
      Files.writeString(folder.resolve("log.txt"), fault.log);
      return "Its input and log are kept in " + folder;
    } catch (IOException | ArithmeticException e) {
      return "Its input and log could not be kept (" + e + ").";
    }
  }
}
