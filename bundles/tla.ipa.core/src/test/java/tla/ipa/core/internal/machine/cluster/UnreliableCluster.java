package tla.ipa.core.internal.machine.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Cluster;
import tla.ipa.core.SharedFolder;

/**
 * A cluster in this thread, which does what Spark may: it takes tasks in any order, runs some
 * twice, and loses its executor. All work is serialised on its way.
 */
public final class UnreliableCluster implements Cluster {
  final List<String> topics = Collections.synchronizedList(new ArrayList<>());

  /** It gives up after so many exchanges. */
  int exchangesLeft = Integer.MAX_VALUE;

  /** If so, each sender runs on a new executor. */
  boolean keepsNothing;

  SharedFolder shared;
  int exchanges;
  int tasks;

  private final Path folder;
  private final Random random;
  private final double faults;

  /** Each level has a fault with about that chance. */
  public UnreliableCluster(Path folder, long seed, double faults) {
    this.folder = folder;
    this.faults = faults;
    shared = new LocalFolder(folder.resolve("levels"));
    random = new Random(seed);
  }

  @Override
  public int slots(Driver driver) {
    return 3;
  }

  @Override
  public int leastStatesForTask() {
    return 1;
  }

  @Override
  public Optional<SharedFolder> folder() {
    return Optional.of(shared);
  }

  @Override
  public void run(int count, Task task, Driver driver) {
    ExecutorService threads = Executors.newFixedThreadPool(slots(driver));
    tasks += count;
    IntStream.range(0, count)
        .mapToObj(
            index ->
                CompletableFuture.runAsync(
                    () -> {
                      if (!driver.mustStop()) {
                        copy(task).run(index, slot(driver));
                      }
                    },
                    threads))
        .collect(Collectors.toList())
        .forEach(CompletableFuture::join);
    threads.shutdown();
  }

  @Override
  public <K extends Serializable, R extends Serializable> List<R> exchange(
      Exchange<K, R> given, Driver driver) {
    if (exchanges++ >= exchangesLeft || driver.mustStop()) {
      throw new StoppedException("The cluster is gone.");
    }
    Exchange<K, R> work = copy(given);
    Slot slot = slot(driver);
    Map<Integer, K> kept = new TreeMap<>();
    Map<Integer, SortedMap<Integer, byte[]>> messages = new HashMap<>();
    for (int sender : order(work.senders())) {
      if (keepsNothing || strikes(work.senders())) {
        ExecutorCache.of("another job");
      }
      kept.put(sender, copy(work.prepare(sender, slot)));
      post(sender, work.messages(kept.get(sender)), messages);
    }
    Map<Integer, SortedMap<Integer, byte[]>> replies = new HashMap<>();
    for (int owner : order(work.owners())) {
      SortedMap<Integer, byte[]> received = messages.getOrDefault(owner, new TreeMap<>());
      if (strikes(work.owners())) {
        work.reply(owner, received, slot);
      }
      post(owner, work.reply(owner, received, slot), replies);
    }
    List<R> results = new ArrayList<>();
    for (int sender = 0; sender < work.senders(); sender++) {
      if (strikes(work.senders())) {
        ExecutorCache.of("another job");
        kept.put(sender, work.prepare(sender, slot));
      }
      results.add(
          copy(work.finish(kept.get(sender), replies.getOrDefault(sender, new TreeMap<>()), slot)));
    }
    return results;
  }

  private boolean strikes(int among) {
    return random.nextDouble() < faults / among;
  }

  private List<Integer> order(int count) {
    List<Integer> order = IntStream.range(0, count).boxed().collect(Collectors.toList());
    if (strikes(1)) {
      Collections.shuffle(order, random);
    }
    return order;
  }

  private static void post(
      int origin, Map<Integer, byte[]> mail, Map<Integer, SortedMap<Integer, byte[]>> boxes) {
    mail.forEach(
        (to, bytes) -> boxes.computeIfAbsent(to, any -> new TreeMap<>()).put(origin, bytes));
  }

  private Slot slot(Driver driver) {
    return new Slot() {
      @Override
      public Serializable ask(List<String> question) {
        topics.add(question.get(1));
        return copy(driver.answer(question));
      }

      @Override
      public boolean mustStop() {
        return driver.mustStop();
      }

      @Override
      public int threads() {
        return 1;
      }

      @Override
      public long heapBytes() {
        return 128L << 20;
      }

      @Override
      public Path folder() {
        return folder;
      }
    };
  }

  @SuppressWarnings("unchecked")
  private static <T extends Serializable> T copy(T original) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(original);
      }
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
