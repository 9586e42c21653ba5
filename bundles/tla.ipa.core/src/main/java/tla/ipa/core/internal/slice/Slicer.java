package tla.ipa.core.internal.slice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.action.ImmutableProgram;
import tla.ipa.core.internal.action.Literals;
import tla.ipa.core.internal.action.Program;
import tla.ipa.core.internal.model.ModelValue;
import tla.ipa.core.internal.spec.StateVariable;

/** Makes each slice of a set of tagged messages a variable of its own. */
public final class Slicer {
  private Slicer() {}

  public static Program split(Program program) {
    Program split = program;
    for (StateVariable variable : program.variables()) {
      split = split(split, variable);
    }
    return split;
  }

  private static Program split(Program program, StateVariable variable) {
    Literals literals = new Literals(program.background());
    List<Problem> notes = new ArrayList<>();
    for (ModelValue field : Tags.candidateFields(program, variable.name(), literals)) {
      SetSplit attempt = new SetSplit(program, variable, new Tags(field, literals));
      Optional<Program> split = attempt.apply();
      if (split.isPresent()) {
        return split.get();
      }
      attempt.obstacle().ifPresent(notes::add);
    }
    return notes.isEmpty()
        ? program
        : ImmutableProgram.builder().from(program).addNotes(notes.get(0)).build();
  }
}
