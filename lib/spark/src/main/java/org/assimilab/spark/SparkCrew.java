package org.assimilab.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.BlockId;
import org.apache.spark.storage.BlockManager;
import org.apache.spark.storage.BroadcastBlockId;
import org.assimilab.model.internal.Leg;
import org.assimilab.model.internal.MemberCluster;
import org.assimilab.progress.StoppedException;
import scala.Function1;
import scala.collection.Iterator;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * A forecast is one job, and each leg a task. A task's result goes to the driver as it ends, so
 * Spark repeats only those that a lost executor had not finished.
 */
final class SparkCrew implements MemberCluster.Crew {
  private final Application application;
  private final JavaSparkContext context;
  private final Broadcast<MemberCluster.Work> work;

  SparkCrew(Application application, MemberCluster.Work work) {
    this.application = application;
    context = application.context();
    this.work = application.whileRunning(() -> context.broadcast(work));
  }

  private record Arrival(String host, Outcome<double[][]> outcome) implements Serializable {}

  private record Task(Broadcast<MemberCluster.Work> work, boolean dataShipped)
      implements Function1<Iterator<Leg>, Arrival>, Serializable {
    @Override
    public Arrival apply(Iterator<Leg> legs) {
      Errand.findData(dataShipped);
      MemberCluster.Work model = work.value();
      // Spark cannot call every executor, but it does take a destroyed broadcast from each.
      BlockManager blocks = SparkEnv.get().blockManager();
      BlockId block = new BroadcastBlockId(work.id(), "");
      return new Arrival(
          blocks.blockManagerId().host(),
          Outcome.of(() -> model.advance(legs.next(), () -> blocks.getStatus(block).isDefined())));
    }
  }

  @Override
  public List<double[][]> advance(List<Leg> legs) {
    List<double[][]> ends = new ArrayList<>(Collections.nCopies(legs.size(), null));
    // It ends with null, or with what the first leg to fail threw.
    CompletableFuture<RuntimeException> failure = new CompletableFuture<>();
    SimpleFutureAction<?> job = application.whileRunning(() -> submit(legs, ends, failure));
    try {
      RuntimeException thrown = application.await(failure);
      if (thrown != null) {
        thrown.fillInStackTrace();
        throw thrown;
      }
      return ends;
    } catch (InterruptedException e) {
      throw new StoppedException();
    } catch (ExecutionException e) {
      application.requireRunning(e);
      throw new IllegalStateException(
          culprit(legs, e.getCause())
              + " was given up by Spark. "
              + Application.firstLine(e.getCause()),
          e.getCause());
    } finally {
      if (!job.isCompleted()) {
        job.cancel();
      }
    }
  }

  private SimpleFutureAction<?> submit(
      List<Leg> legs, List<double[][]> ends, CompletableFuture<RuntimeException> failure) {
    context.setInterruptOnCancel(true);
    List<Object> all = IntStream.range(0, legs.size()).<Object>mapToObj(n -> n).toList();
    SimpleFutureAction<Object> job =
        context
            .sc()
            .submitJob(
                context.parallelize(legs, legs.size()).rdd(),
                new Task(work, application.shipsData()),
                CollectionConverters.asScala(all).toList(),
                (index, arrival) -> {
                  int n = (Integer) index;
                  ends.set(n, arrival.outcome.result());
                  if (arrival.outcome.thrown() != null) {
                    failure.complete(legs.get(n).blame(arrival.host, arrival.outcome.thrown()));
                  }
                  return BoxedUnit.UNIT;
                },
                () -> BoxedUnit.UNIT);
    job.onComplete(
        end ->
            end.isSuccess()
                ? failure.complete(null)
                : failure.completeExceptionally(end.failed().get()),
        ExecutionContext.parasitic$.MODULE$);
    return job;
  }

  /** Spark names a task that it gives up on only in its message. */
  private static String culprit(List<Leg> legs, Throwable failure) {
    String message = Application.firstLine(failure);
    return IntStream.range(0, legs.size())
        .filter(n -> message.contains("Task " + n + " in stage"))
        .mapToObj(n -> legs.get(n).toString())
        .findFirst()
        .orElse("A forecast");
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      work.destroy();
    }
  }
}
