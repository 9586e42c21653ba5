package tla.ipa.core.internal.analysis.slice;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import tla.ipa.core.Analysis;
import tla.ipa.core.CheckResult;
import tla.ipa.core.Mode;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Problem;
import tla.ipa.core.Variable;
import tla.ipa.core.Verdict;
import tla.ipa.core.internal.check.Fixture;
import tla.ipa.core.internal.language.expr.Exprs;

/** A small spec, whose slices are held against direct TLC. */
final class SlicedSpec {
  private final Fixture fixture;

  /** The first of the lines is line 3. The model checks Safe. */
  SlicedSpec(Path folder, String... lines) {
    fixture =
        new Fixture(folder)
            .module(
                "Spec",
                "EXTENDS Integers, Sequences, FiniteSets, Bags, TLC",
                String.join("\n", lines))
            .model("INVARIANT Safe")
            .modules("All: Next")
            // The counts of states are held against TLC's.
            .with(settings -> settings.withFindsSymmetry(false));
  }

  SlicedSpec model(String... lines) {
    fixture.model(lines);
    return this;
  }

  /** Each module is "Name: Action Action". */
  Fixture under(String... modules) {
    return fixture.modules(modules);
  }

  Fixture fixture() {
    return fixture;
  }

  List<String> variables() {
    return Exprs.map(fixture.analyze().variables(), Variable::name);
  }

  static List<String> internal(Analysis analysis, String module) {
    return module(analysis, module).internalVariables();
  }

  static ModuleSummary module(Analysis analysis, String name) {
    return analysis.modules().stream().filter(m -> m.name().equals(name)).findFirst().orElseThrow();
  }

  /** The line of the one note, which must say that the variable stays whole. */
  int lineOfObstacle(String variable) {
    List<Problem> notes = fixture.analyze().problems();
    assertThat(variables()).contains(variable);
    assertThat(notes)
        .singleElement()
        .extracting(Problem::message)
        .asString()
        .startsWith(variable + " is not split");
    return notes.get(0).position().orElseThrow().line();
  }

  /** A search of one module that keeps everything must go as direct TLC's does. */
  CheckResult assertSameAsDirect(Verdict expected) {
    CheckResult direct = fixture.check(Mode.DIRECT);
    assertThat(direct.verdict()).as(direct.summary()).isEqualTo(expected);
    return assertSameAs(direct);
  }

  CheckResult assertSameAs(CheckResult direct) {
    under("keep = [\"" + String.join("\", \"", variables()) + "\"]", "All: Next");
    CheckResult sliced = fixture.check();
    assertThat(sliced.verdict()).as(sliced.summary()).isEqualTo(direct.verdict());
    assertThat(sliced.mode()).isEqualTo(Mode.LEARNED);
    if (direct.verdict() == Verdict.PROVED) {
      assertThat(Fixture.states(sliced).values())
          .containsExactlyElementsOf(Fixture.states(direct).values());
    }
    return sliced;
  }
}
