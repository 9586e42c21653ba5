package tla.ipa.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import tla.ipa.core.Cluster;

/** The slot of the task on whose thread it is made. */
final class TaskSlot implements Cluster.Slot {
  private final TaskContext task = TaskContext.get();

  @Override
  public Serializable ask(List<String> question) {
    return DriverChannel.ask(question);
  }

  @Override
  public boolean mustStop() {
    return task.isInterrupted();
  }

  @Override
  public int threads() {
    return task.cpus();
  }

  /** An executor that is given no number of cores takes all those of its machine. */
  @Override
  public long heapBytes() {
    Runtime jvm = Runtime.getRuntime();
    int cores = SparkEnv.get().conf().getInt("spark.executor.cores", jvm.availableProcessors());
    return jvm.maxMemory() / Math.max(1, cores / threads());
  }

  @Override
  public Path folder() {
    return Path.of(SparkFiles.getRootDirectory()).toAbsolutePath();
  }
}
