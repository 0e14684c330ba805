package org.assimilab.notebook.internal.cell;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import jdk.jshell.JShell;
import jdk.jshell.Snippet.SubKind;
import org.assimilab.notebook.internal.Internals;
import org.assimilab.notebook.internal.advice.Failure;
import org.assimilab.notebook.internal.advice.UnknownNames;
import org.assimilab.notebook.internal.engine.Engine;
import org.assimilab.notebook.internal.engine.Losses;
import org.assimilab.progress.StoppedException;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.channels.ShellReplyEnvironment;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.messages.Message;
import org.dflib.jjava.jupyter.messages.MessageType;
import org.dflib.jjava.jupyter.messages.publish.PublishError;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteInput;
import org.dflib.jjava.jupyter.messages.publish.PublishExecuteResult;
import org.dflib.jjava.jupyter.messages.reply.ErrorReply;
import org.dflib.jjava.jupyter.messages.reply.ExecuteReply;
import org.dflib.jjava.jupyter.messages.request.ExecuteRequest;

/**
 * Answers Jupyter's requests to run a cell. JJava still splits and evaluates the code, but its own
 * answer dies of an {@link Error}, cannot be stopped while it shows a value, and has no limits.
 */
public final class CellRunner {
  private final BaseKernel kernel;
  private final JShell shell;
  private final AtomicInteger executionCount;
  private final Method attach;
  private final Method detach;
  private final Method allowInput;
  private final Losses losses;
  private final StopButton stop = new StopButton();
  private final QueuedCells queue = new QueuedCells();
  private final Console out = new Console(System.out);
  private final Console err = new Console(System.err);

  /** Takes over the kernel's classes. Cells run here once it is given the connection to serve. */
  public CellRunner(BaseKernel kernel) throws ReflectiveOperationException {
    this.kernel = kernel;
    shell = (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
    executionCount = (AtomicInteger) Internals.read(kernel, "executionCount");
    attach = Internals.method(JupyterIO.class, "setEnv", ShellReplyEnvironment.class);
    detach = Internals.method(JupyterIO.class, "retractEnv", ShellReplyEnvironment.class);
    allowInput = Internals.method(JupyterIO.class, "setJupyterInEnabled", boolean.class);
    losses = Engine.install(shell, stop::isPressed);
    UnknownNames.watch(shell);
    shell.onSnippetEvent(event -> Cell.running().ifPresent(cell -> cell.notice(event)));
  }

  /** Puts itself in the place of JJava's handlers. */
  public void serve(JupyterConnection connection) {
    var interrupt = connection.getHandler(MessageType.INTERRUPT_REQUEST);
    connection.setHandler(
        MessageType.INTERRUPT_REQUEST,
        (env, request) -> {
          stop.press();
          interrupt.handle(env, request);
        });
    connection.setHandler(MessageType.EXECUTE_REQUEST, this::answer);
  }

  private void answer(ShellReplyEnvironment env, Message<ExecuteRequest> request) {
    stop.release();
    env.setBusyDeferIdle();
    if (queue.drops(env, request)) {
      return;
    }
    int count = executionCount.getAndIncrement();
    env.publish(new PublishExecuteInput(request.getContent().getCode(), count));
    kernel.getCommManager().setMessageContext(request);
    Optional<Failure> failure;
    try (Page page = new Page(env)) {
      failure = runOn(page, request, count);
    } catch (ReflectiveOperationException | RuntimeException | Error e) {
      // Whatever goes wrong, the notebook must get its reply.
      failure = Optional.of(Failure.thrown(e));
      env.publish(published(failure.get()));
    }
    if (failure.isEmpty()) {
      env.reply(new ExecuteReply(count, Map.of()));
      return;
    }
    if (request.getContent().shouldStopOnError()) {
      queue.dropWhatWaits(env);
    }
    var error =
        new ErrorReply(failure.get().name(), failure.get().summary(), failure.get().lines());
    error.setExecutionCount(count);
    env.replyError(ExecuteReply.MESSAGE_TYPE.error(), error);
  }

  private Optional<Failure> runOn(Page page, Message<ExecuteRequest> request, int count)
      throws ReflectiveOperationException {
    JupyterIO io = kernel.getIO();
    attach.invoke(io, page);
    allowInput.invoke(io, request.getContent().isStdinEnabled());
    System.setOut(out.openFor(page::writeToStdOut));
    System.setErr(err.openFor(page::writeToStdErr));
    System.setIn(io.in);
    String source = request.getContent().getCode();
    Cell cell = Cell.start(shell, source, request.getNonNullMetadata());
    try {
      Optional<Failure> failure = run(cell, source, page, count);
      failure.ifPresent(problem -> page.publish(published(problem)));
      losses.report();
      return tellObservers(cell, page, failure);
    } finally {
      Cell.end();
      page.resolveDeferrals();
      out.endCell();
      err.endCell();
      detach.invoke(io, page);
    }
  }

  private Optional<Failure> run(Cell cell, String source, Page page, int count) {
    boolean showing = false;
    try {
      Cell.observers().forEach(observer -> observer.starts(cell));
      Object value = kernel.evalRaw(source);
      showing = true;
      DisplayData shown =
          isWorthShowing(value, cell, page) ? stop.during(() -> render(value)) : null;
      if (stop.isPressed()) {
        throw new StoppedException();
      }
      page.outflow().finish();
      if (shown != null) {
        page.publish(new PublishExecuteResult(count, shown));
      }
      return Optional.empty();
    } catch (Throwable thrown) {
      page.outflow().finish();
      if (stop.isPressed()) {
        return Optional.of(Failure.stopped());
      }
      return Optional.of(
          showing
              ? Failure.ofShowing(thrown)
              : Failure.ofCell(thrown, source, cell.latest().orElse(null), shell));
    }
  }

  /** {@code display} returns an id, which is of use only to a cell that keeps it. */
  private static boolean isWorthShowing(Object value, Cell cell, Page page) {
    return value != null
        && !(value instanceof String
            && page.outflow().isLastDisplay(value)
            && cell.latest()
                .filter(event -> event.snippet().subKind() == SubKind.TEMP_VAR_EXPRESSION_SUBKIND)
                .isPresent());
  }

  private DisplayData render(Object value) {
    return Outflow.shorten(
        value instanceof DisplayData data ? data : kernel.getRenderer().render(value));
  }

  private Optional<Failure> tellObservers(Cell cell, Page page, Optional<Failure> failure) {
    Optional<Failure> outcome = failure;
    for (Cell.Observer observer : Cell.observers()) {
      try {
        stop.during(Executors.callable(() -> observer.settles(cell)));
      } catch (Throwable thrown) {
        if (outcome.isEmpty()) {
          outcome = Optional.of(stop.isPressed() ? Failure.stopped() : Failure.thrown(thrown));
          page.publish(published(outcome.get()));
        }
      }
      observer.ends(cell);
    }
    return outcome;
  }

  private static PublishError published(Failure failure) {
    return new PublishError(failure.name(), failure.summary(), failure.lines());
  }
}
