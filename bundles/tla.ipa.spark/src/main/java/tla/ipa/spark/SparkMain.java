package tla.ipa.spark;

import tla.ipa.cli.Main;

/** What {@code spark-submit} starts. */
public final class SparkMain {
  private SparkMain() {}

  /** Spark ends its own context as the JVM exits. */
  public static void main(String[] arguments) {
    SparkCluster cluster = new SparkCluster();
    Main.runAndExit(options -> options.withCluster(cluster), arguments);
  }
}
