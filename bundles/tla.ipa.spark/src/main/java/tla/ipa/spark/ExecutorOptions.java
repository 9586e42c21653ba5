package tla.ipa.spark;

import tla.ipa.core.Cluster;

/**
 * The options for the JVM of an executor. A local Spark has only one JVM, so its script asks too.
 */
public final class ExecutorOptions {
  private ExecutorOptions() {}

  static String line() {
    return String.join(" ", Cluster.jvmOptions());
  }

  public static void main(String[] arguments) {
    System.out.println(line());
  }
}
