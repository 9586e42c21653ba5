package tla.ipa.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Cluster;

/**
 * Lets a running task talk to the driver, over Spark's own connection, and so with its
 * authentication and encryption. Spark makes the instances, so the two ends are static.
 */
public final class DriverChannel implements SparkPlugin {
  private static volatile Cluster.@Nullable Driver driver;
  private static volatile @Nullable PluginContext executor;

  static void answerBy(Cluster.Driver current) {
    driver = current;
  }

  static Serializable ask(List<String> question) {
    try {
      return (Serializable) Objects.requireNonNull(executor).ask(question.toArray(new String[0]));
    } catch (Exception e) {
      throw new IllegalStateException("The driver did not answer: " + e, e);
    }
  }

  @Override
  public DriverPlugin driverPlugin() {
    return new DriverPlugin() {
      @Override
      public Object receive(Object question) {
        return Objects.requireNonNull(driver).answer(List.of((String[]) question));
      }
    };
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void init(PluginContext context, Map<String, String> settings) {
        executor = context;
      }
    };
  }
}
