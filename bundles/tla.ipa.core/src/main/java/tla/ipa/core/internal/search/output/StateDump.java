package tla.ipa.core.internal.search.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.api.Dump;
import tla.ipa.core.internal.eval.HaltException;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.StateLog;

/** Writes the states of a space to a file in TLC's forms: as text, or as a graph for GraphViz. */
final class StateDump {
  /** So many blocks of states are written side by side, and then go to the file in their order. */
  private static final int BLOCKS_AT_ONCE = 32;

  private final LoneSpace space;
  private final Dump asked;
  private final OutputStream out;
  private final @Nullable DotSteps steps;
  private final @Nullable Scribe[] scribes;
  private final TextBuffer[] pieces = new TextBuffer[BLOCKS_AT_ONCE];

  StateDump(LoneSpace space, SearchOutputs outputs, Dump asked) {
    this.space = space;
    this.asked = asked;
    scribes = new Scribe[space.shared.workers.count()];
    Arrays.setAll(pieces, any -> new TextBuffer());
    try {
      out = Files.newOutputStream(asked.file());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
    steps = asked.has(Dump.Option.DOT) ? new DotSteps(space, outputs, asked, this::write) : null;
    if (steps != null) {
      write(
          pieces[0]
              .add("strict digraph DiskGraph {\nnode [shape=box,style=rounded]\n")
              .add(asked.has(Dump.Option.COLORIZE) ? "edge [colorscheme=\"paired12\"]\n" : "")
              .add("nodesep=0.35;\nsubgraph cluster_graph {\ncolor=\"white\";\n"));
    }
  }

  private HaltException cannotWrite(IOException cause) {
    return HaltException.givenUp(asked.file() + " cannot be written: " + cause.getMessage() + ".");
  }

  private synchronized void write(TextBuffer text) {
    try {
      text.moveTo(out);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** Adds the states of these blocks, and the steps that were taken since the last call. */
  void add(int from, int to) {
    for (int start = from; start < to; start += BLOCKS_AT_ONCE) {
      int first = start;
      int end = Math.min(to, start + BLOCKS_AT_ONCE);
      Outputs.share(
          space.shared,
          first,
          end,
          (block, worker) ->
              scribe(worker).add(space.store.log.block(block), pieces[block - first]));
      Stream.of(pieces).limit(end - first).forEach(this::write);
    }
    if (steps != null) {
      steps.write();
    }
  }

  private Scribe scribe(int worker) {
    if (scribes[worker] == null) {
      scribes[worker] = new Scribe();
    }
    return scribes[worker];
  }

  /** So many blocks have been added. */
  void close(int blocks) {
    try (out) {
      if (steps != null) {
        addRanks(blocks);
        write(pieces[0].add("}\n").add(steps.legend()).add("}"));
      }
      if (asked.has(Dump.Option.SNAPSHOT)) {
        Path copy = Path.of(asked.file().toString().replaceFirst("(\\.dot)?$", "_snapshot.dot"));
        Files.copy(asked.file(), copy, StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private void addRanks(int blocks) {
    StateLog log = space.store.log;
    Map<Integer, List<Integer>> levels =
        IntStream.range(0, blocks)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    block -> log.block(block).depth, TreeMap::new, Collectors.toList()));
    for (List<Integer> level : levels.values()) {
      pieces[0].add("{rank = same; ");
      for (int block : level) {
        scribe(0).addKeys(log.block(block), pieces[0]);
        write(pieces[0]);
      }
      pieces[0].add("}\n");
    }
  }

  /** One thread's work. */
  private final class Scribe {
    private final StateLog.Reader reader = space.store.log.new Reader();
    private final StateKey key = space.newKey(space.run.evaluator.newEvaluation(10));
    private final StateTexts texts =
        new StateTexts(
            space.shared.values,
            space.run.obligation.variables(),
            steps == null ? text -> text : DotSteps::escaped);

    void add(StateLog.Block block, TextBuffer to) {
      reader.open(block);
      for (int i = 0; i < block.count; i++) {
        reader.next();
        if (steps == null) {
          texts.addState(reader.record, to.add("State ").add(block.first + i + 1).add(":\n"));
          to.add("\n\n");
        } else {
          addNode(block.depth == 1, to);
        }
      }
    }

    private void addNode(boolean initial, TextBuffer to) {
      key.set(reader.record);
      int start = to.add(key.key()).add(" [label=\"").length();
      texts.addState(reader.record, to);
      int end = to.length();
      if (initial) {
        to.add("\",style = filled]\n");
      } else {
        to.add("\",tooltip=\"").repeat(start, end).add("\"];\n");
      }
      if (asked.has(Dump.Option.STUTTERING)) {
        to.add(key.key() + " -> " + key.key() + " [style=\"dashed\",color=\"lightgray\"];\n");
      }
    }

    void addKeys(StateLog.Block block, TextBuffer to) {
      reader.open(block);
      for (int i = 0; i < block.count; i++) {
        reader.next();
        key.set(reader.record);
        to.add(key.key()).add(";");
      }
    }
  }
}
