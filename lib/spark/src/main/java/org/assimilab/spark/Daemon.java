package org.assimilab.spark;

import java.lang.reflect.Field;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.DeployMessages;
import org.apache.spark.deploy.DeployMessages.WorkerStateResponse;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.rpc.RpcEndpoint;
import org.apache.spark.rpc.RpcEnv;
import org.apache.spark.ui.WebUI;
import scala.Option;
import scala.reflect.ClassTag;

/**
 * Spark's standalone master or worker, at the address in {@code SPARK_LOCAL_IP} and with its web
 * page closed, for which Spark has no setting. It prints {@code ready} and the master's address
 * once it can take work.
 */
final class Daemon {
  private static final String HOST = System.getenv().getOrDefault("SPARK_LOCAL_IP", "127.0.0.1");
  private static final long MILLIS_BETWEEN_LOOKS = 50;

  private Daemon() {}

  /** Takes {@code master PORT} or {@code worker MASTER CORES MEGABYTES FOLDER}. */
  public static void main(String[] args) {
    try {
      SparkConf conf = Configuration.read();
      RpcEnv node = args[0].equals("master") ? master(args, conf) : worker(args, conf);
      node.awaitTermination();
    } catch (Exception e) {
      e.printStackTrace();
      System.exit(1); // Spark's threads would keep the process alive
    }
  }

  private static RpcEnv master(String[] args, SparkConf conf) throws ReflectiveOperationException {
    RpcEnv node = Master.startRpcEnvAndEndpoint(HOST, Integer.parseInt(args[1]), 0, conf)._1();
    announce(endpoint(node, Master.class), node.address().toSparkURL());
    return node;
  }

  private static RpcEnv worker(String[] args, SparkConf conf)
      throws ReflectiveOperationException, InterruptedException {
    int cores = Integer.parseInt(args[2]);
    int megabytes = Integer.parseInt(args[3]);
    String[] masters = {args[1]};
    RpcEnv node =
        Worker.startRpcEnvAndEndpoint(
            HOST, 0, 0, cores, megabytes, masters, args[4], Option.empty(), conf, Option.empty());
    RpcEndpoint worker = endpoint(node, Worker.class);
    Object question = DeployMessages.RequestWorkerState$.MODULE$;
    ClassTag<WorkerStateResponse> answer = ClassTag.apply(WorkerStateResponse.class);
    while (worker.self().askSync(question, answer).masterUrl().isEmpty()) {
      Thread.sleep(MILLIS_BETWEEN_LOOKS);
    }
    announce(worker, args[1]);
    return node;
  }

  private static void announce(RpcEndpoint endpoint, String master)
      throws ReflectiveOperationException {
    ((WebUI) field(endpoint, "webUi")).stop();
    System.out.println("ready " + master);
  }

  private static RpcEndpoint endpoint(RpcEnv node, Class<? extends RpcEndpoint> kind)
      throws ReflectiveOperationException {
    Map<?, ?> all = (Map<?, ?>) field(field(node, "dispatcher"), "endpointRefs");
    return all.keySet().stream().filter(kind::isInstance).map(kind::cast).findAny().orElseThrow();
  }

  /** Scala puts its class's name before that of some fields. */
  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    for (Field field : owner.getClass().getDeclaredFields()) {
      if (field.getName().endsWith(name)) {
        field.setAccessible(true);
        return field.get(owner);
      }
    }
    throw new NoSuchFieldException("This version of Spark has no " + name + " in " + owner);
  }
}
