package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The choices of an Init. They form a tree, which all threads go down alike. Where it has grown
 * wide, they share out the branches of each choice.
 */
public final class InitChoices extends Choices {
  /** The tree is wide where the options of the choices on the way multiply to so many. */
  private static final long WIDE = 1 << 12;

  /** Into about how many shares one choice is cut. */
  private static final int SHARES = 1 << 12;

  private final ThreadLocal<Descent> descents = new ThreadLocal<>();

  public InitChoices(Compiler compiler, Unit unit) {
    super(compiler, unit, false, null);
  }

  /** Ends a descent that was to go only as far as the tree is narrow. */
  private static final class WideException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WideException() {
      super(null, null, false, false);
    }
  }

  /**
   * One listing of the solutions, by one thread at first, and by all if it turns out to be wide.
   */
  public static final class Sharing {
    /** For each wide choice, by the way to it, the first option that no thread has taken. */
    private final Map<List<Integer>, AtomicLong> untaken = new ConcurrentHashMap<>();

    /** The solutions that the first try has given. */
    private long given;

    private boolean wide;

    /** Whether the first try has left solutions, for all threads to list. */
    public boolean isWide() {
      return wide;
    }
  }

  /** One thread's way down. */
  private static final class Descent {
    final Consumer<int[]> taker;
    final List<Integer> way = new ArrayList<>();
    long width = 1;

    /** Null where all that follows is this thread's. */
    @Nullable Sharing sharing;

    /** The solutions in the narrow part to leave out. They are the first thread's. */
    long skipped;

    Descent(Consumer<int[]> taker, @Nullable Sharing sharing, long skipped) {
      this.taker = taker;
      this.sharing = sharing;
      this.skipped = skipped;
    }

    boolean choose(int count, IntConsumer option) {
      Sharing shared = sharing;
      long before = width;
      if (shared != null && before * count >= WIDE) {
        share(shared, count, option);
        return false;
      }
      for (int i = 0; i < count; i++) {
        if (shared == null) {
          option.accept(i);
        } else {
          width = before * count;
          way.add(i);
          option.accept(i);
          way.remove(way.size() - 1);
        }
      }
      width = before;
      return false;
    }

    private void share(Sharing shared, int count, IntConsumer option) {
      if (!shared.wide) {
        throw new WideException();
      }
      AtomicLong next = shared.untaken.computeIfAbsent(List.copyOf(way), same -> new AtomicLong());
      int size = count / SHARES + 1;
      sharing = null;
      for (long from = next.getAndAdd(size); from < count; from = next.getAndAdd(size)) {
        IntStream.range((int) from, (int) Math.min(count, from + size)).forEach(option);
      }
      sharing = shared;
    }

    void found(int[] state) {
      if (sharing != null && !sharing.wide) {
        sharing.given++;
      }
      if (sharing == null || skipped-- <= 0) {
        taker.accept(state);
      }
    }
  }

  /**
   * Runs the code, and hands over those of its solutions that fall to this thread. With no sharing,
   * that is all of them.
   *
   * @param first whether it is the one thread that makes the first try
   */
  public void descend(
      Runnable code, Consumer<int[]> taker, @Nullable Sharing sharing, boolean first) {
    descents.set(
        new Descent(taker, sharing, !first ? Long.MAX_VALUE : sharing == null ? 0 : sharing.given));
    try {
      code.run();
    } catch (WideException e) {
      Objects.requireNonNull(sharing).wide = true;
    } finally {
      descents.remove();
    }
  }

  /** For the code to call with each solution. */
  public void found(int[] state) {
    descent().found(state);
  }

  private Descent descent() {
    return Objects.requireNonNull(descents.get());
  }

  @Override
  ActionCode anyOf(List<ActionCode> branches) {
    return (evaluation, frame) ->
        descent().choose(branches.size(), i -> branches.get(i).run(evaluation, frame));
  }

  @Override
  ActionCode forEach(Code set, Local local, Supplier<ActionCode> compileBody) {
    ActionCode body = compileBody.get();
    return (evaluation, frame) -> {
      int options = set.value(evaluation, frame);
      return descent()
          .choose(
              evaluation.values.sets.sizeOf(options),
              i -> {
                evaluation.tick(1);
                local.bind(frame, evaluation.values.child(options, i));
                body.run(evaluation, frame);
              });
    };
  }
}
