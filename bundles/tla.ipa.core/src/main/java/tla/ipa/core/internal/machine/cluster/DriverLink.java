package tla.ipa.core.internal.machine.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import tla.ipa.core.Cluster;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.input.system.Threads;
import tla.ipa.core.internal.language.library.LibraryFunctions;
import tla.ipa.core.internal.obligation.SearchPlan;
import tla.ipa.core.internal.search.wire.PlanReader;

/** What a task asks of the {@link DriverService}. */
final class DriverLink {
  final String job;
  final Cluster.Slot slot;

  DriverLink(String job, Cluster.Slot slot) {
    this.job = job;
    this.slot = slot;
  }

  Serializable ask(String topic, String... rest) {
    List<String> question = new ArrayList<>(List.of(job, topic));
    question.addAll(List.of(rest));
    return slot.ask(question);
  }

  SearchPlan plan(int index) {
    String[] text = (String[]) ask(DriverService.PLAN, Integer.toString(index));
    return PlanReader.read(text[0], text[1]);
  }

  /**
   * The driver's names after the first so many, among which are then the given ones. CHOOSE follows
   * the order of strings, so a string that the spec builds must get one place in all processes.
   */
  List<String> namesAfter(int known, String... wanted) {
    List<String> rest = new ArrayList<>(List.of(Integer.toString(known)));
    rest.addAll(List.of(wanted));
    return List.of((String[]) ask(DriverService.NAMES, rest.toArray(new String[0])));
  }

  /** Does work that evaluates the spec: with a deep stack, and on the driver's files. */
  <T> T evaluating(Supplier<T> work) {
    return Threads.await(Threads.start(() -> LibraryFunctions.loadingBy(this::load, work)));
  }

  private TlaValue load(List<TlaValue> operands) {
    Serializable answer =
        ask(DriverService.LOAD, operands.stream().map(TlaValue::text).toArray(String[]::new));
    if (answer instanceof String) {
      throw new IllegalArgumentException((String) answer);
    }
    return DriverService.valueOf(answer);
  }

  /** A new name for a folder of tables that outgrow the memory. */
  Path scratch() {
    return slot.folder().resolve("ipa-" + UUID.randomUUID());
  }
}
