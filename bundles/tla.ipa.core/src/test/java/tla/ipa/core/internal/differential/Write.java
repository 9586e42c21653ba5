package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The conjunct of an action that sets one variable. */
final class Write {
  static final String PLAIN = "$1' = $2";

  final String variable;
  final List<Change> changes = new ArrayList<>();

  /** How to say that $1 becomes $2. */
  String spelling = PLAIN;

  /** Without it, the variable stays as it is. */
  Optional<Term> condition = Optional.empty();

  /** How to say that $1 chooses between the write $2 and leaving $3 alone. */
  String branching = "";

  Write(String variable) {
    this.variable = variable;
  }

  /** Empty if the view shows none of it. What the view hides is chosen freely. */
  Optional<String> text(View view) {
    String value = variable;
    String choices = "";
    for (Change change : changes) {
      if (view.showsWriteTo(change.target)) {
        String operand = change.operand.text;
        if (!view.shows(change.operand)) {
          operand = "any" + changes.indexOf(change);
          choices += "\\E " + operand + " \\in " + change.range + " : ";
        }
        value = Term.of(change.template, value, operand).text;
      }
    }
    if (changes.stream().noneMatch(change -> view.showsWriteTo(change.target))) {
      return Optional.empty();
    }
    String write = "(" + choices + Term.of(spelling, variable, value) + ")";
    return Optional.of(
        condition
            .map(
                test ->
                    Term.of(
                            view.shows(test) ? branching : "($2 \\/ UNCHANGED $3)",
                            test,
                            write,
                            variable)
                        .text)
            .orElse(write));
  }
}
