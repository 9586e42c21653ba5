package tla.ipa.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;
import tla.ipa.core.Cluster;
import tla.ipa.core.SharedFolder;

/** Runs tasks as Spark jobs, one job at a time. Spark starts only when the first is due. */
final class SparkCluster implements Cluster {
  private static final String FOLDER = "spark.ipa.folder";
  private static final String PLUGINS = "spark.plugins";
  private static final String OPTIONS = "spark.executor.extraJavaOptions";
  private static final long POLL_MILLIS = 50;
  private static final long SETTLING_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final Map<String, String> DEFAULTS =
      Map.of(
          "spark.app.name", "IPA for TLA+",
          "spark.log.level", "ERROR",
          // Hashes do not compress.
          "spark.shuffle.compress", "false",
          // Most of the heap is for the tables of states and values, which Spark does not count.
          "spark.memory.fraction", "0.2",
          "spark.scheduler.minRegisteredResourcesRatio", "1");

  private @Nullable JavaSparkContext started;
  private boolean settled;

  /** A cached number for each owner. Spark runs a task where its cached input is. */
  private @Nullable JavaRDD<Integer> homes;

  private int slotsOfHomes;

  private JavaSparkContext spark() {
    if (started == null) {
      SparkConf settings = new SparkConf();
      DEFAULTS.forEach(settings::setIfMissing);
      settings.set(PLUGINS, DriverChannel.class.getName() + "," + settings.get(PLUGINS, ""));
      // Of two options, the later counts.
      settings.set(OPTIONS, ExecutorOptions.line() + " " + settings.get(OPTIONS, ""));
      try {
        started = new JavaSparkContext(settings);
      } catch (Exception e) {
        throw stopped("Spark did not start", e);
      }
    }
    return started;
  }

  /** Executors come one by one, so at first it waits until no more seem to. */
  @Override
  public int slots(Driver driver) {
    if (!settled && !spark().isLocal()) {
      await(() -> numbers(1).countAsync(), driver);
      for (int known = 0; known < spark().defaultParallelism() && !driver.mustStop(); ) {
        known = spark().defaultParallelism();
        LockSupport.parkNanos(SETTLING_NANOS);
      }
    }
    settled = true;
    return Math.max(
        1, spark().defaultParallelism() / spark().getConf().getInt("spark.task.cpus", 1));
  }

  @Override
  public int leastStatesForTask() {
    return 2_000;
  }

  @Override
  public void run(int count, Task task, Driver driver) {
    await(() -> numbers(count).foreachAsync(index -> task.run(index, new TaskSlot())), driver);
  }

  @Override
  public <K extends Serializable, R extends Serializable> List<R> exchange(
      Exchange<K, R> work, Driver driver) {
    JavaRDD<Integer> owners = homes(work.owners(), driver);
    JavaRDD<Tuple2<Integer, K>> kept =
        numbers(work.senders())
            .map(sender -> new Tuple2<>(sender, work.prepare(sender, new TaskSlot())))
            .persist(StorageLevel.MEMORY_AND_DISK());
    JavaRDD<Tuple2<Integer, byte[]>> messages =
        deliver(kept.flatMap(own -> mail(own._1(), work.messages(own._2()))), work.owners());
    JavaRDD<Tuple2<Integer, byte[]>> replies =
        deliver(
            owners.zipPartitions(
                messages,
                (own, received) -> {
                  int owner = last(own);
                  return mail(owner, work.reply(owner, byOrigin(received), new TaskSlot()));
                }),
            work.senders());
    JavaRDD<R> results =
        kept.zipPartitions(
            replies,
            (own, received) ->
                Collections.singleton(
                        work.finish(last(own)._2(), byOrigin(received), new TaskSlot()))
                    .iterator());
    List<R> all = await(results::collectAsync, driver);
    kept.unpersist(false);
    // Left to the driver's garbage collector, the shuffles of many levels would fill the disks.
    results.rdd().cleanShuffleDependencies(false);
    return all;
  }

  /** They are spread anew if the cluster has grown. */
  private JavaRDD<Integer> homes(int count, Driver driver) {
    int slots = slots(driver);
    if (homes == null || homes.getNumPartitions() != count || slots > slotsOfHomes) {
      JavaRDD<Integer> spread = numbers(count).cache();
      await(spread::countAsync, driver);
      homes = spread;
      slotsOfHomes = slots;
    }
    return homes;
  }

  /** A partition for each. */
  private JavaRDD<Integer> numbers(int count) {
    return spark()
        .parallelize(IntStream.range(0, count).boxed().collect(Collectors.toList()), count);
  }

  /** Each with its destination, and then its origin. */
  private static Iterator<Tuple2<Integer, Tuple2<Integer, byte[]>>> mail(
      int origin, Map<Integer, byte[]> byDestination) {
    return byDestination.entrySet().stream()
        .map(each -> new Tuple2<>(each.getKey(), new Tuple2<>(origin, each.getValue())))
        .iterator();
  }

  private static JavaRDD<Tuple2<Integer, byte[]>> deliver(
      JavaRDD<Tuple2<Integer, Tuple2<Integer, byte[]>>> mail, int destinations) {
    return JavaPairRDD.fromJavaRDD(mail).partitionBy(new HashPartitioner(destinations)).values();
  }

  private static SortedMap<Integer, byte[]> byOrigin(Iterator<Tuple2<Integer, byte[]>> received) {
    SortedMap<Integer, byte[]> all = new TreeMap<>();
    received.forEachRemaining(each -> all.put(each._1(), each._2()));
    return all;
  }

  /** Spark holds a cached partition until it has been read to its end. */
  private static <T> T last(Iterator<T> partition) {
    T element = partition.next();
    while (partition.hasNext()) {
      element = partition.next();
    }
    return element;
  }

  private static <T> T await(Supplier<Future<T>> submission, Driver driver) {
    DriverChannel.answerBy(driver);
    try {
      Future<T> job = submission.get();
      while (!driver.mustStop()) {
        try {
          return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
          // It is still at work.
        }
      }
      job.cancel(true);
    } catch (ExecutionException | IllegalStateException e) {
      throw stopped("Spark gave up the job", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new StoppedException("The search was stopped.");
  }

  /** The first cause says most. Spark's own messages go on with a stack trace. */
  private static StoppedException stopped(String what, Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    String text = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    String reason = text.lines().findFirst().orElse("");
    return new StoppedException(what + ": " + reason);
  }

  @Override
  public Optional<SharedFolder> folder() {
    return Optional.of(spark().getConf().get(FOLDER, ""))
        .filter(root -> !root.isEmpty())
        .map(
            root ->
                new HadoopFolder(
                    root,
                    spark()
                        .broadcast(new SerializableConfiguration(spark().hadoopConfiguration()))));
  }
}
