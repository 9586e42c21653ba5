package tla.ipa.core.internal.search.link;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.search.link.part.CollectionView;
import tla.ipa.core.internal.search.link.part.Deferred;
import tla.ipa.core.internal.search.link.part.LinkedCollection;
import tla.ipa.core.internal.search.link.part.Measure;
import tla.ipa.core.internal.search.link.part.StateAnswers;

/**
 * Answers one evaluation, and adds its way to a tree. It first repeats the answers that led to the
 * missing case. From there it gives the first answer that the state allows.
 */
final class Recording implements StateAnswers {
  private final LinkProblem problem;
  private final LinkSets sets;
  private final int[] cells;
  private final int[] box;
  private final int[] repeated;

  /** What has been asked, so that it is asked only once. */
  private final int[] keptAnswers;

  private final Map<Question, Integer> linkAnswers = new HashMap<>();
  private final Set<String> reads = new LinkedHashSet<>();

  private Case last;
  private int answer;
  private int depth;

  /** The box has a set for each link, of which all members give the repeated answers. */
  Recording(LinkProblem problem, LinkSets sets, Case root, int[] cells, int[] box, int[] repeated) {
    this.problem = problem;
    this.sets = sets;
    this.cells = cells;
    this.box = box;
    this.repeated = repeated;
    keptAnswers = new int[cells.length];
    last = root;
  }

  /**
   * The types of the messages that it has found, and the names of the other parts of links read.
   */
  List<String> reads() {
    return List.copyOf(reads);
  }

  /** Ends the way. */
  void end(Case.Kind kind, @Nullable LinkStep step) {
    if (depth < repeated.length) {
      throw unrepeatable();
    }
    last.add(new Case(kind, answer, 0, 0, null, step));
    problem.countCase();
  }

  private int pass(
      Case.Kind kind, int operand, int link, @Nullable Question question, IntSupplier first) {
    Case next = last.child(answer);
    if (next == null) {
      next = last.add(new Case(kind, answer, operand, link, question, null));
      problem.countCase();
    } else if (next.kind != kind
        || next.operand != operand
        || next.link != link
        || !Objects.equals(next.question, question)) {
      throw unrepeatable();
    }
    last = next;
    answer = depth < repeated.length ? repeated[depth] : first.getAsInt();
    depth++;
    return answer;
  }

  private static RuntimeException unrepeatable() {
    return new UnsupportedSpecException(
        null, "an evaluation that takes another way when it is repeated");
  }

  @Override
  public int valueOf(Deferred.Cell cell) {
    if (cell.link != Deferred.Cell.KEPT) {
      reads.add(cell.name);
      return entryAt(cell.link, cell.index, Ids.NONE);
    } else if (keptAnswers[cell.index] == Ids.NONE) {
      keptAnswers[cell.index] = pass(Case.Kind.KEPT, cell.index, 0, null, () -> cells[cell.index]);
    }
    return keptAnswers[cell.index];
  }

  @Override
  public int entry(LinkedCollection collection, int element) {
    int entry = entryAt(collection.linkOf(element), collection.place, element);
    if (entry != Ids.NONE) {
      reads.add(collection.typeOf(element));
    }
    return entry;
  }

  private int entryAt(int link, int place, int element) {
    int slot = problem.items.slotOf(place, element);
    return problem.items.entryOf(ask(new Question(link, slot, null)));
  }

  @Override
  public int measure(CollectionView view, int link, Measure measure) {
    reads.add(view.base.name);
    return ask(new Question(link, Ids.NONE, problem.views.measureOf(view, measure)));
  }

  private int ask(Question question) {
    Integer known = linkAnswers.get(question);
    if (known == null) {
      known =
          pass(
              Case.Kind.QUESTION,
              0,
              question.link,
              question,
              () -> {
                int[] parts = sets.parted(box[question.link], question);
                box[question.link] = parts[1];
                return parts[0];
              });
      linkAnswers.put(question, known);
    }
    return known;
  }

  @Override
  public int choose(int count) {
    return count == 1 ? 0 : pass(Case.Kind.CHOICE, count, 0, null, () -> 0);
  }

  @Override
  public int chooseConjunct(int count) {
    return count == 1 ? 0 : pass(Case.Kind.CONJUNCT, count, 0, null, () -> 0);
  }

  @Override
  public int pick(LinkedCollection collection, int link) {
    int picked =
        pass(Case.Kind.PICK, collection.place, link, null, () -> firstItem(collection, link));
    linkAnswers.put(new Question(link, problem.items.slotOf(picked), null), picked);
    return problem.items.elementOf(picked);
  }

  private int firstItem(LinkedCollection collection, int link) {
    int[] items = sets.itemsIn(box[link], collection.place);
    if (items.length == 0) {
      throw new NotAtHandException();
    }
    box[link] = sets.having(box[link], items[0]);
    return items[0];
  }
}
