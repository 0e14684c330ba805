package org.assimilab.spark;

import java.io.Serializable;
import java.util.function.Supplier;
import org.assimilab.internal.code.Parcel;
import org.assimilab.model.DivergedException;
import org.assimilab.nn.TrainingDivergedException;
import org.assimilab.progress.StoppedException;

/**
 * How a trial or a leg ended. What it threw travels as a value: Spark would run it again, to the
 * same end.
 */
record Outcome<T>(T result, RuntimeException thrown) implements Serializable {
  static <T> Outcome<T> of(Supplier<T> work) {
    try {
      return new Outcome<>(work.get(), null);
    } catch (StoppedException e) {
      throw e;
    } catch (Parcel.CannotTravelException e) {
      return new Outcome<>(null, e);
    } catch (DivergedException | TrainingDivergedException e) {
      return new Outcome<>(null, new DivergedException(e.getMessage()));
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      return new Outcome<>(null, new Thrown(e));
    }
  }

  T get() {
    if (thrown != null) {
      throw thrown;
    }
    return result;
  }

  /** Reads like the original, which may not be serialisable, or of a class that the driver has. */
  private static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Thrown(Throwable original) {
      super(
          original + (original instanceof OutOfMemoryError ? ": raise spark.executor.memory." : ""),
          original.getCause() == null ? null : new Thrown(original.getCause()));
      setStackTrace(original.getStackTrace());
    }

    @Override
    public String toString() {
      return getMessage();
    }
  }
}
