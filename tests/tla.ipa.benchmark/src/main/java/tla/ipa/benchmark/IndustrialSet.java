package tla.ipa.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Specs of industrial systems, whose own models are too large to finish, or missing. */
final class IndustrialSet {

  private static final String NO_DEADLOCK = "\nCHECK_DEADLOCK FALSE\n";

  private final List<Row> rows = new ArrayList<>();
  private final Trials trials;
  private final Path corpus;

  private IndustrialSet(Trials trials, Path corpus) {
    this.trials = trials;
    this.corpus = corpus;
  }

  /** A spec that is not in the corpus is left out. */
  static Suite suite(Trials trials, Path corpus) throws IOException {
    IndustrialSet set = new IndustrialSet(trials, corpus);
    set.addKafka();
    set.addElastic();
    set.addEtcd();
    set.addZooKeeper();
    return ImmutableSuite.of(
        "industrial",
        List.of("Model", "Whole states", "TLC s", "Our states", "Our s", "TLC / ours"),
        set.rows);
  }

  private void addKafka() throws IOException {
    String spec = "kafka_replication_kip_966";
    String model =
        modelOf("Kafka", spec).replace("FenceBrokerLimit = 1", "FenceBrokerLimit = 0")
            + NO_DEADLOCK;
    add("Kafka data loss", spec, "", model);
    add(
        "Kafka four values",
        spec,
        "",
        model
            .replace("DataLossShutdownLimit = 1", "DataLossShutdownLimit = 0")
            .replace("LeaderShrinkIsrLimit = 0", "LeaderShrinkIsrLimit = 1")
            .replace("{ A }", "{A, B, C, D}"));
  }

  private void addElastic() throws IOException {
    add(
        "Elastic",
        "ZenWithTerms",
        "FewTerms == 0..2\nFewVersions == 0..1\nZero == {0}\nFew == Cardinality(messages) <= 9\n"
            + "Alike == Permutations(Nodes) \\cup Permutations(Values)",
        "INIT Init NEXT Next CONSTRAINT Few SYMMETRY Alike\n"
            + "CONSTANTS Nodes = {n1, n2, n3} Values = {v1, v2}\n"
            + "Terms <- FewTerms Versions <- FewVersions InitialVersions <- Zero\n"
            + modelValues("Join Commit PublishRequest PublishResponse")
            + "INVARIANTS OneMasterPerTerm LogMatching SingleNodeInvariant P2bInvariant\n"
            + "CommittedValuesDescendantsFromCommittedValues DescendantRelationIsTransitive\n"
            + "CommittedValuesDescendantsFromInitialValue DescendantRelationIsStrictlyOrdered\n"
            + "NewerOpsBasedOnOlderCommittedOps CommitHasQuorumVsPreviousCommittedConfiguration"
            + NO_DEADLOCK);
  }

  private void addEtcd() throws IOException {
    add(
        "etcd",
        "MCetcdraft",
        "Few == BagCardinality(messages) + BagCardinality(pendingMessages) <= 1",
        modelOf("etcd", "MCetcdraft")
                .replaceAll("(ReconfigurationLimit\\s*=) \\d+", "$1 0")
                .replaceAll("(RequestLimit\\s*=) \\d+", "$1 1")
                .replaceAll("(MaxTermLimit\\s*=) \\d+", "$1 2")
                .replace(", s4}", "}")
            + "\nCONSTRAINT Few\n");
  }

  private void addZooKeeper() throws IOException {
    add(
        "ZooKeeper",
        "ZkV3_7_0",
        "Limits == [MaxTimeoutFailures |-> 0, MaxTransactionNum |-> 1, MaxEpoch |-> 2,"
            + " MaxCrashes |-> 0, MaxPartitions |-> 0]\nFew == \\A i, j \\in Server :"
            + " Len(recvQueue[i]) <= 1 /\\ Len(electionMsgs[i][j]) <= 1"
            + " /\\ receiveVotes[i][j].version <= 1 /\\ outOfElection[i][j].version <= 1",
        "SPECIFICATION Spec CONSTRAINT Few CONSTANTS Server = {s1, s2, s3} Parameters <- Limits\n"
            + modelValues("NullPoint LOOKING FOLLOWING LEADING NOTIFICATION NONE ONLINE OFFLINE")
            + modelValues("ELECTION DISCOVERY SYNCHRONIZATION BROADCAST DIFF TRUNC SNAP ACK COMMIT")
            + modelValues("FOLLOWERINFO LEADERINFO ACKEPOCH NEWLEADER ACKLD UPTODATE PROPOSAL")
            + "INVARIANTS Leadership1 Leadership2 PrefixConsistency"
            + NO_DEADLOCK);
  }

  private static String modelValues(String names) {
    return Stream.of(names.split(" "))
        .map(name -> name + " = " + name + "\n")
        .collect(Collectors.joining());
  }

  private String modelOf(String repository, String spec) throws IOException {
    return Corpus.files(corpus.resolve(repository), spec + ".cfg").stream()
        .findFirst()
        .map(Trials::read)
        .orElse("");
  }

  /** The name starts with the repository's. */
  private void add(String name, String spec, String definitions, String model) throws IOException {
    String repository = name.split(" ", 2)[0];
    for (Path file : Corpus.files(corpus.resolve(repository), spec + ".tla")) {
      Path root = trials.extending(repository, file, definitions);
      Path config = trials.write(name, model);
      rows.add(
          ImmutableRow.of(
              name,
              List.of(
                  // Stock TLC lacks the Java of the community modules, which etcd relies on.
                  trials.embedded(name + " direct", root, config, Optional.empty()),
                  trials.check(name + " whole", root, config, "--whole"),
                  trials.check(name + " no composition", root, config)),
              IndustrialSet::cells));
    }
  }

  private static List<String> cells(List<Measurement> runs) {
    Measurement tlc = runs.get(0);
    Measurement whole = runs.get(1);
    Measurement ours = runs.get(2);
    if (!runs.stream().allMatch(Measurement::usable) || whole.cutOff() || ours.cutOff()) {
      return List.of(whole.verdict(), tlc.verdict(), "", ours.verdict(), "");
    }
    double seconds = SpeedSet.scaledSeconds(tlc, whole);
    return List.of(
        whole.count().text(),
        Figure.exactly(seconds).text() + (tlc.cutOff() ? " (scaled)" : ""),
        ours.count().text(),
        ours.time().text(),
        Figure.exactly(seconds / ours.seconds()).text());
  }
}
