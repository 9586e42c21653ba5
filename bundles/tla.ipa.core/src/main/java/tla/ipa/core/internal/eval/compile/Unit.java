package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.memo.CallKey;
import tla.ipa.core.internal.eval.memo.WholeRead;
import tla.ipa.core.internal.eval.value.Ids;

/**
 * Code with a frame of its own: an action, a loop whose results are cached, or a recursive
 * operator. The outer locals that it uses are copied into its frame by each call.
 */
public final class Unit {
  /** Identifies it in the caches. */
  public final int site;

  public final boolean cached;
  public final boolean dependsOnState;

  /** Null unless it reads at most two places in the state. */
  public final @Nullable CallKey key;

  public final WholeRead wholeRead = new WholeRead();

  private final Map<Local, Integer> captured = new LinkedHashMap<>();
  private final List<Local> parameters = new ArrayList<>();
  private int[] argumentSlots = {};
  private int frameSize;
  private Code body = (evaluation, frame) -> Ids.NONE;

  Unit(int site, boolean cached, boolean dependsOnState, @Nullable CallKey key) {
    this.key = key;
    this.site = site;
    this.cached = cached;
    this.dependsOnState = dependsOnState;
  }

  int newSlot() {
    return frameSize++;
  }

  int slotOf(Local local) {
    return local.owner == this ? local.slot : captured.computeIfAbsent(local, same -> newSlot());
  }

  public void addParameter(Local parameter) {
    parameters.add(parameter);
  }

  public void define(Code body) {
    this.body = body;
  }

  /** In the order in which a call passes them, after the parameters. */
  List<Local> captured() {
    return List.copyOf(captured.keySet());
  }

  int capturedCount() {
    return captured.size();
  }

  /** Called once no more locals can be captured. */
  public void close() {
    argumentSlots = new int[parameters.size() + captured.size()];
    int index = 0;
    for (Local parameter : parameters) {
      argumentSlots[index++] = parameter.slot;
    }
    for (int slot : captured.values()) {
      argumentSlots[index++] = slot;
    }
  }

  public int[] newFrame() {
    return new int[frameSize];
  }

  public int run(Evaluation evaluation, int[] arguments) {
    int[] frame = new int[frameSize];
    for (int i = 0; i < arguments.length; i++) {
      frame[argumentSlots[i]] = arguments[i];
    }
    return body.value(evaluation, frame);
  }
}
