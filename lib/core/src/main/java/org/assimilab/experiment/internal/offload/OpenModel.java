package org.assimilab.experiment.internal.offload;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.assimilab.internal.code.Parcel;
import org.assimilab.model.Model;
import org.assimilab.model.Stepper;
import org.assimilab.model.internal.Leg;
import org.assimilab.model.internal.MemberNumbers;
import org.assimilab.progress.Resources;
import org.assimilab.progress.StoppedException;

/**
 * A stepper that an executor keeps from cycle to cycle, so that what it holds is made only once.
 * Its thread is one run in the sense of {@link Resources}, which ends with the driver's run, with
 * the first leg that fails, or with the executor.
 */
final class OpenModel {
  private static final long MILLIS_BETWEEN_LOOKS = 100;
  private static final long MILLIS_TO_CLOSE = 5000;

  /** As in a kernel, since OpenBLAS overflows a smaller one. */
  private static final long STACK_BYTES = 16 << 20;

  /** Hashing a large model again may take a tenth of the time. */
  private static final int WORK_PER_CHECK = 10;

  private record Order(Leg leg, CompletableFuture<Void> done) {}

  final String name;

  private final BlockingQueue<Order> orders = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final Thread thread;
  private final Thread onExit = new Thread(this::interruptAndWait);

  private OpenModel(String name, byte[] parcel, BooleanSupplier wanted) {
    this.name = name;
    thread = new Thread(null, () -> live(parcel, wanted), "assimilab-model", STACK_BYTES);
    thread.setDaemon(true);
  }

  static OpenModel start(String name, byte[] parcel, BooleanSupplier wanted) {
    OpenModel open = new OpenModel(name, parcel, wanted);
    Runtime.getRuntime().addShutdownHook(open.onExit);
    open.thread.start();
    return open;
  }

  boolean hasEnded() {
    return ended.isDone();
  }

  /** Advances the leg's states in place. If it throws, all that the model held is closed. */
  void advance(Leg leg) {
    Order order = new Order(leg, new CompletableFuture<>());
    orders.add(order);
    try {
      CompletableFuture.anyOf(order.done, ended).get();
    } catch (InterruptedException e) {
      // The task must last as long as the model does: Spark ends an executor that will not stop.
      thread.interrupt();
      ended.exceptionally(failure -> null).join();
      throw new StoppedException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown
          ? thrown
          : new IllegalStateException(e.getCause());
    }
  }

  private void live(byte[] parcel, BooleanSupplier wanted) {
    try {
      Resources.during(() -> serve(Parcel.open(parcel, thread.getContextClassLoader()), wanted));
    } catch (Exception | Error e) {
      ended.completeExceptionally(e);
    }
    ended.completeExceptionally(new StoppedException());
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and waits for this thread.
    }
  }

  private Void serve(Parcel parcel, BooleanSupplier wanted) {
    Stepper stepper = Resources.held(((Model) parcel.trial(0)).stepper());
    long checkDue = System.nanoTime();
    while (wanted.getAsBoolean()) {
      Order order = next();
      if (order != null) {
        Leg leg = order.leg;
        MemberNumbers.from(
            leg.first(), () -> stepper.advance(leg.states(), leg.time(), leg.steps()));
        long began = System.nanoTime();
        if (began - checkDue >= 0) {
          parcel.requireUnchangedBy(0);
          checkDue = began + WORK_PER_CHECK * (System.nanoTime() - began);
        }
        order.done.complete(null);
      }
    }
    return null;
  }

  private Order next() {
    try {
      return orders.poll(MILLIS_BETWEEN_LOOKS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw new StoppedException();
    }
  }

  private void interruptAndWait() {
    thread.interrupt();
    try {
      thread.join(MILLIS_TO_CLOSE);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
