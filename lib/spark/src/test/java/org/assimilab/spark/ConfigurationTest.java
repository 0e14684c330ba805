package org.assimilab.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.cluster.SchedulerBackendUtils;
import org.apache.spark.util.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks Spark's own code what it makes of our settings. No master is contacted. */
class ConfigurationTest {
  private static final String YARN = "yarn";
  private static final String KUBERNETES = "k8s://https://cluster.invalid";
  private static final String TRACKING = "spark.dynamicAllocation.shuffleTracking.enabled";
  private static final String MOST = "spark.dynamicAllocation.maxExecutors";

  private static SparkConf driver(String master, String... settings) {
    SparkConf users = new SparkConf(false);
    for (String setting : settings) {
      users.set(setting.split("=")[0], setting.split("=")[1]);
    }
    return Configuration.ofDriver(master, users);
  }

  @ParameterizedTest
  @ValueSource(strings = {YARN, KUBERNETES})
  void executorsFollowTheWaitingTrials(String master) {
    SparkConf conf = driver(master);
    assertThat(Utils.isDynamicAllocationEnabled(conf)).isTrue();
    assertThat(conf.get(TRACKING)).isEqualTo("true");
    assertThat(conf.contains(MOST)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {YARN, KUBERNETES})
  void theUsersNumberOfExecutorsStands(String master) {
    SparkConf conf = driver(master, "spark.executor.instances=7");
    assertThat(Utils.isDynamicAllocationEnabled(conf)).isFalse();
    assertThat(SchedulerBackendUtils.getInitialTargetExecutorNumber(conf, 2)).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {YARN, KUBERNETES})
  void theUsersOwnAllocationStands(String master) {
    SparkConf off = driver(master, "spark.dynamicAllocation.enabled=false");
    assertThat(Utils.isDynamicAllocationEnabled(off)).isFalse();
    assertThat(driver(master, TRACKING + "=false").get(TRACKING)).isEqualTo("false");
    assertThat(driver(master, "spark.shuffle.service.enabled=true").contains(TRACKING)).isFalse();
    assertThat(driver(master, MOST + "=5", "spark.cores.max=200").get(MOST)).isEqualTo("5");
  }

  @ParameterizedTest
  @ValueSource(strings = {YARN, KUBERNETES})
  void limitedCoresLimitTheExecutors(String master) {
    assertThat(driver(master, "spark.cores.max=200").get(MOST)).isEqualTo("200");
    assertThat(driver(master, "spark.cores.max=200", "spark.executor.cores=8").get(MOST))
        .isEqualTo("25");
  }

  @Test
  void stateIsBoundByAnExecutorsMemoryAndByTheLargestMessage() {
    Configuration.requireRoomForStates(driver(YARN), 13_000_000);
    Configuration.requireRoomForStates(driver(YARN, "spark.executor.memory=16g"), 100_000_000);
    assertThatThrownBy(() -> Configuration.requireRoomForStates(driver(YARN), 14_000_000))
        .hasMessageContainingAll("14000000 values", "2048 MB", "raise spark.executor.memory");
    SparkConf small = driver(YARN, "spark.rpc.message.maxSize=16");
    assertThatThrownBy(() -> Configuration.requireRoomForStates(small, 1_000_000))
        .hasMessageContaining("raise spark.rpc.message.maxSize");
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark://127.0.0.1:7077", "local[2]"})
  void otherMastersKeepTheirExecutors(String master) {
    assertThat(driver(master).contains("spark.dynamicAllocation.enabled")).isFalse();
  }
}
