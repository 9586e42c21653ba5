package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.language.action.Effects;
import tla.ipa.core.internal.language.action.ImmutableProgram;
import tla.ipa.core.internal.language.action.ImmutableSliceNote;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.action.Literals;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla.ipa.core.internal.language.spec.StateVariable;

/** Splits the functions of records, and of sets or bags of messages, that are still whole. */
public final class EntrySlicer {
  private EntrySlicer() {}

  /** The program must have no abstraction. Its states and those of the result match one to one. */
  public static Program split(Program whole) {
    Program program = whole;
    Literals literals = new Literals(whole.background());
    for (StateVariable variable : whole.variables()) {
      try {
        Optional<EntrySlices> slices =
            Optional.of(variable.name())
                .filter(variable.whole()::equals)
                .flatMap(name -> slicesOf(name, whole, literals));
        program = slices.isPresent() ? slices.get().applyTo(program) : program;
      } catch (UnsupportedSpecException e) {
        Problem note =
            Problems.note(
                e.position(),
                variable.name() + " is not split by its entries' parts, because " + e.getMessage());
        program =
            ImmutableProgram.builder()
                .from(program)
                .addNotes(ImmutableSliceNote.of(variable.whole(), note))
                .build();
      }
    }
    return program;
  }

  /** The first value tells what kind of entries it has. */
  private static Optional<EntrySlices> slicesOf(
      String variable, Program program, Literals literals) {
    List<Expr> starts = Effects.of(program.init()).assignmentsTo(variable);
    Expr start = starts.isEmpty() ? Expr.TRUE : Substitution.head(starts.get(0).last());
    Expr entry =
        start.is(Op.FUNCTION) && start.symbols().size() == 1
            ? Substitution.head(start.last())
            : Expr.TRUE;
    if (entry.is(Op.RECORD) && entry.args().size() > 2) {
      return Optional.of(new FieldSlices(variable, entry));
    } else if (!InboxSlices.isEmpty(entry)) {
      return Optional.empty();
    }
    List<Expr> writes = new ArrayList<>();
    for (Leaf leaf : program.actions().leaves()) {
      leaf.effects()
          .assignmentsTo(variable)
          .forEach(write -> writes.add(Substitution.expand(write, part -> true)));
    }
    boolean[] queues = {false};
    Exprs.search(
        writes,
        e -> !(queues[0] |= e.isBuiltin("Append") || e.isBuiltin("\\o")) && !e.is(Op.RECORD));
    List<Expr> messages = new ArrayList<>();
    Exprs.search(writes, e -> !(e.is(Op.RECORD) && messages.add(e)));
    for (int i = 0;
        !queues[0] && !messages.isEmpty() && i < messages.get(0).args().size();
        i += 2) {
      String field = messages.get(0).arg(i).text();
      Set<Optional<String>> found =
          new LinkedHashSet<>(
              Exprs.map(messages, message -> InboxSlices.tagOf(message, field, literals)));
      Set<String> tags =
          found.stream()
              .flatMap(Optional::stream)
              .collect(Collectors.toCollection(LinkedHashSet::new));
      if (tags.size() > 1 && tags.size() == found.size()) {
        return Optional.of(
            new InboxSlices(
                variable,
                !entry.is(Op.SET),
                field,
                tags,
                literals,
                new CommonFields(program, variable, true, literals)));
      }
    }
    return Optional.empty();
  }
}
