package tla.ipa.core.internal.tlc;

import java.util.List;
import java.util.stream.Collectors;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.machine.ImmutableShare;
import tla.ipa.core.internal.machine.Share;
import tla.ipa.core.internal.machine.fork.WarmForks;

/** Small jobs for tests. */
public final class Jobs {
  public static final Share SHARE = ImmutableShare.of(1, 400L << 20);
  public static final Settings NO_CACHE = ImmutableSettings.builder().cache(false).build();

  private Jobs() {}

  /** A module M with these lines, checked with Init, Next and the rest of a cfg. */
  public static ImmutableTlcJob of(String config, String... lines) {
    String module =
        "---- MODULE M ----\nEXTENDS Integers, Sequences, TLC\n"
            + String.join("\n", lines)
            + "\n====\n";
    String behaviour = config.contains("SPECIFICATION") ? "" : "INIT Init NEXT Next ";
    String deadlock = config.contains("CHECK_DEADLOCK") ? "" : " CHECK_DEADLOCK FALSE";
    return ImmutableTlcJob.builder()
        .name("Test")
        .root("M")
        .putFiles("M.tla", module)
        .putFiles("M.cfg", behaviour + config + deadlock + "\n")
        .build();
  }

  /** Counts x from 0 to the limit, and observes its first step through a register. */
  public static ImmutableTlcJob counter(int limit, String invariant) {
    return of(
        "INVARIANT Inv",
        "VARIABLE x",
        "ASSUME TLCSet(1, FALSE)",
        "Note == IF TLCGet(1) \\/ x > 0 THEN TRUE ELSE TLCSet(1, TRUE) /\\ PrintT(<<\"ipa\","
            + " \"Up\">>)",
        "Init == x = 0",
        "Up == x < " + limit + " /\\ x' = x + 1 /\\ Note",
        "Next == Up",
        "Inv == " + invariant);
  }

  /** A binary tree of states, numbered from 1 to the size; wide enough to use the disk queue. */
  public static ImmutableTlcJob tree(int size, String invariant) {
    return of(
        "INVARIANT Inv",
        "VARIABLES x, s",
        "ASSUME TLCSet(1, FALSE)",
        "Note == IF TLCGet(1) \\/ x > 1 THEN TRUE ELSE TLCSet(1, TRUE) /\\ PrintT(<<\"ipa\","
            + " \"Root\">>)",
        "Init == x = 1 /\\ s = \"\u017e\u4e16\"",
        "Next == \\E y \\in {2 * x, 2 * x + 1} : y <= " + size + " /\\ x' = y /\\ s' = s /\\ Note",
        "Inv == Len(s) = 2 /\\ s \\o \"\" = \"\u017e\u4e16\" /\\ " + invariant);
  }

  public static TlcOutcome run(TlcRunner runner, TlcJob job) {
    return runner.run(job, SHARE, run -> {}, () -> false);
  }

  public static TlcOutcome runWarm(TlcJob job) {
    return run(TlcRunners.of(NO_CACHE, WarmForks.shared()), job);
  }

  /** The values that a variable takes along the outcome's trace. */
  public static List<String> values(TlcOutcome outcome, String variable) {
    return outcome.trace().stream()
        .map(state -> state.values().get(variable).text())
        .collect(Collectors.toList());
  }
}
