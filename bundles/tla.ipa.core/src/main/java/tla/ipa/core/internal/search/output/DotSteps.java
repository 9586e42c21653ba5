package tla.ipa.core.internal.search.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import tla.ipa.core.internal.api.Dump;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.search.key.StateKey;
import tla.ipa.core.internal.search.space.LoneSpace;
import tla.ipa.core.internal.search.space.StepListener;

/**
 * The edges of a dumped graph, whose nodes are known by their keys. The steps of a round wait for
 * its end, when it is known which of them have led to a state inside the constraints.
 */
final class DotSteps {
  /** The colours of the scheme, less the first, which is too pale. */
  private static final int COLOURS = 11;

  private static final int FULL_BYTES = 1 << 18;
  private static final byte[] ARROW = TextBuffer.bytesOf(" -> ");

  // The longs of a step that waits.
  private static final int FROM = 0;
  private static final int TO = 1;
  private static final int SEGMENT = 2;
  private static final int LABEL = 3;
  private static final int WIDTH = 4;

  private final LoneSpace space;
  private final SearchOutputs outputs;
  private final Dump asked;
  private final Consumer<TextBuffer> out;
  private final List<String> names;
  private final Map<String, Integer> colours = new LinkedHashMap<>();
  private final List<Share> shares = new CopyOnWriteArrayList<>();
  private final int label;

  DotSteps(LoneSpace space, SearchOutputs outputs, Dump asked, Consumer<TextBuffer> out) {
    this.space = space;
    this.outputs = outputs;
    this.asked = asked;
    this.out = out;
    Obligation run = space.run.obligation;
    label = run.variables().indexOf(SearchOutputs.LABEL);
    names = Exprs.map(run.origins(), origin -> origin.action().name().replaceFirst("#\\d+$", ""));
    if (asked.has(Dump.Option.COLORIZE)) {
      names.forEach(name -> colours.putIfAbsent(name, 2 + colours.size() % COLOURS));
    }
    space.listenWith(
        evaluation -> {
          Share share = new Share();
          shares.add(share);
          return share;
        });
  }

  static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
  }

  /** No thread may be at work. */
  void write() {
    Outputs.share(space.shared, 0, shares.size(), (share, worker) -> shares.get(share).write());
  }

  String legend() {
    if (colours.size() < 2) {
      return "";
    }
    StringBuilder text =
        new StringBuilder("subgraph cluster_legend {graph[style=bold];")
            .append("label = \"Next State Actions\" style=\"solid\"\n")
            .append(
                "node [ labeljust=\"l\",colorscheme=\"paired12\",style=filled,shape=record ]\n");
    colours.forEach(
        (name, colour) ->
            text.append("\"" + name + "\" [label=\"" + name + "\",fillcolor=" + colour + "]\n"));
    return text.append('}').toString();
  }

  /** The steps of one thread. */
  private final class Share implements StepListener {
    private final StateKey key = space.newKey(space.run.evaluator.newEvaluation(10));
    private final List<String> variables = space.run.obligation.variables();
    private final StateTexts plain = new StateTexts(space.shared.values, variables, text -> text);
    private final StateTexts quoted =
        new StateTexts(space.shared.values, variables, DotSteps::escaped);
    private final Map<Long, byte[]> endings = new HashMap<>();
    private final TextBuffer text = new TextBuffer();
    private final boolean strict = asked.has(Dump.Option.STRICT);
    private final boolean showsOutside = asked.has(Dump.Option.CONSTRAINED);

    /** If steps outside are shown, the state after each that waits. */
    private final List<int[]> targets = new ArrayList<>();

    private long[] waiting = new long[WIDTH << 10];
    private int length;
    private int firstOfState;
    private long from;

    @Override
    public void enter(int[] state, long number, boolean initial) {
      key.set(state);
      from = key.key();
      firstOfState = length;
    }

    @Override
    public void step(int action, int[] next, boolean inside) {
      if (!inside && !showsOutside) {
        return;
      }
      try {
        key.set(next);
      } catch (EvaluationException e) {
        // The VIEW has no value there, which the search reports.
        return;
      }
      for (int at = firstOfState; strict && at < length; at += WIDTH) {
        if (waiting[at + TO] == key.key()) {
          return;
        }
      }
      waiting = length < waiting.length ? waiting : Arrays.copyOf(waiting, 2 * length);
      waiting[length + FROM] = from;
      waiting[length + TO] = key.key();
      waiting[length + SEGMENT] = key.segment();
      waiting[length + LABEL] = (long) next[label] << Integer.SIZE | action;
      length += WIDTH;
      if (showsOutside) {
        targets.add(next.clone());
      }
    }

    @Override
    public void leave() {}

    @Override
    public void flush() {}

    void write() {
      boolean bounded = space.run.constrainsStates() || space.run.constrainsSteps();
      for (int at = 0; at < length; at += WIDTH) {
        long to = waiting[at + TO];
        boolean reached = !bounded || space.store.seen.contains((int) waiting[at + SEGMENT], to);
        if (reached || showsOutside) {
          text.add(waiting[at + FROM]).add(ARROW).add(to);
          text.add(endings.computeIfAbsent(waiting[at + LABEL], this::endingOf));
        }
        if (!reached && showsOutside) {
          quoted.addState(targets.get(at / WIDTH), text.add(to).add(" [label=\""));
          text.add("\",style = filled, fillcolor=lightyellow];\n");
        }
        if (text.length() > FULL_BYTES) {
          out.accept(text);
        }
      }
      out.accept(text);
      targets.clear();
      length = 0;
    }

    private byte[] endingOf(long labelled) {
      int action = (int) labelled;
      Collection<String> arguments =
          outputs.argumentsOf(action, plain.of((int) (labelled >> Integer.SIZE))).values();
      String call =
          names.get(action) + (arguments.isEmpty() ? "" : "(" + String.join(",", arguments) + ")");
      String colour = Objects.toString(colours.get(names.get(action)), "black");
      return TextBuffer.bytesOf(
          String.format(
              " [label=\"%s\",color=\"%s\",fontcolor=\"%s\"];\n",
              asked.has(Dump.Option.ACTIONLABELS) ? escaped(call) : "", colour, colour));
    }
  }
}
