package tla.ipa.core.internal.analysis.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.action.ActionParts;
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

/**
 * Makes each slice a variable of its own: of a set or bag of tagged messages, and of a function or
 * record whose entries different actions use. States of the result and of the spec match one to
 * one.
 */
public final class Slicer {
  private final Literals literals;
  private final Effects init;
  private final List<Expr> symmetric = new ArrayList<>();
  private final Set<String> complete;
  private final Set<ModelValue> alike;
  private final Program unsliced;
  private Program program;

  private Slicer(Program unsliced, Program program, Set<String> complete, Set<ModelValue> alike) {
    this.unsliced = unsliced;
    this.alike = alike;
    this.complete = complete;
    this.program = program;
    literals = new Literals(program.background());
    init = Effects.of(program.init());
    Exprs.walk(
        program.symmetry().map(List::of).orElse(List.of()),
        e -> {
          if (e.isBuiltin("Permutations")) {
            symmetric.add(e.last());
          }
        });
  }

  public static Program split(Program program) {
    return split(program, Set.of());
  }

  /** No slice is made for one of the alike values, as that would tell it from the others. */
  public static Program split(Program program, Set<ModelValue> alike) {
    FoldedKeeps keeps = new FoldedKeeps();
    Set<String> variables = program.variableNames();
    Set<String> complete =
        program.actions().leaves().stream()
            .filter(leaf -> ActionParts.alwaysSet(leaf.body(), variables).containsAll(variables))
            .map(Leaf::name)
            .collect(Collectors.toSet());
    Slicer slicer = new Slicer(program, keeps.fold(program), complete, alike);
    for (StateVariable variable : program.variables()) {
      try {
        slicer.split(variable);
      } catch (UnsupportedSpecException e) {
        slicer.note(
            variable,
            Problems.note(
                e.position(),
                variable.name() + " is not split into slices, because " + e.getMessage()));
      }
    }
    return slicer.program.variables().equals(program.variables())
        ? ImmutableProgram.copyOf(program).withNotes(slicer.program.notes())
        : keeps.unfold(slicer.program);
  }

  private void split(StateVariable variable) {
    List<Problem> notes = new ArrayList<>();
    for (Partition partition : partitions(variable.name())) {
      SliceAttempt attempt = new SliceAttempt(program, variable, partition, complete);
      Optional<Program> split = attempt.apply();
      if (split.isPresent() && partition.slices().tags().stream().noneMatch(this::isSymmetric)) {
        program = split.get();
        return;
      }
      attempt.obstacle().ifPresent(notes::add);
    }
    notes.stream().findFirst().ifPresent(first -> note(variable, first));
  }

  private void note(StateVariable variable, Problem note) {
    program =
        ImmutableProgram.builder()
            .from(program)
            .addNotes(ImmutableSliceNote.of(variable.whole(), note))
            .build();
  }

  private boolean isSymmetric(ModelValue tag) {
    return alike.contains(tag)
        || symmetric.stream()
            .flatMap(set -> literals.atomsOf(set).stream())
            .anyMatch(orbit -> orbit.contains(tag));
  }

  /** The first value tells what kind of variable it is. */
  private List<Partition> partitions(String variable) {
    if (init.assignmentsTo(variable).isEmpty()) {
      return List.of();
    }
    Expr start = Substitution.head(init.assignmentsTo(variable).get(0).last());
    while (start.is(Op.IF)) {
      start = Substitution.head(start.last());
    }
    boolean set = start.is(Op.SET) || start.is(Op.MAP) || start.isBuiltin("\\union");
    Whole whole = new Whole(variable, set);
    Optional<Expr> domain = constantDomain(start);
    if (domain.isPresent()) {
      return new IndexClasses(whole, domain.get(), literals)
          .in(program, symmetric)
          .map(List::of)
          .orElse(List.of());
    }
    return set || mayBeBag(start)
        ? Exprs.map(
            Tags.candidateFields(writers(variable), literals),
            field ->
                new Tags(
                    whole, field, literals, new CommonFields(unsliced, variable, false, literals)))
        : List.of();
  }

  private List<Expr> writers(String variable) {
    List<Expr> writers = new ArrayList<>(init.assignmentsTo(variable));
    program.actions().leaves().stream()
        .filter(leaf -> !leaf.effects().assignmentsTo(variable).isEmpty())
        .forEach(leaf -> writers.add(leaf.body()));
    return writers;
  }

  private Optional<Expr> constantDomain(Expr start) {
    if (start.is(Op.RECORD)) {
      return Optional.of(
          Expr.of(
              Op.SET,
              IntStream.range(0, start.args().size() / 2)
                  .mapToObj(i -> start.arg(2 * i))
                  .collect(Collectors.toList())));
    }
    return start.is(Op.FUNCTION) && start.symbols().size() == 1
        ? Partition.closed(start.arg(0))
            .filter(set -> literals.atomsOf(set).filter(atoms -> !atoms.isEmpty()).isPresent())
        : Optional.empty();
  }

  private static boolean mayBeBag(Expr start) {
    return start.is(Op.FUNCTION)
        || (start.is(Op.TUPLE) && start.args().isEmpty())
        || Whole.mergesFunctions(start)
        || Stream.of("EmptyBag", "SetToBag", ":>").anyMatch(start::isBuiltin);
  }
}
