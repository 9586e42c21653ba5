package tla.ipa.core.internal.assist.editing;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import tla.ipa.core.Declaration;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.api.Problems;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.model.ImmutableModel;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.source.NameScanner;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.spec.ModelNeeds;
import tla.ipa.core.internal.language.spec.PlusCal;
import tla.ipa.core.internal.language.spec.SpecReader;

/** Parses an editor's text, with no model. */
public final class Parsing {
  private Parsing() {}

  public static List<Problem> problemsIn(
      SourceText source, List<Path> libraries, Settings settings) {
    try {
      PlusCal.versionsOf(moduleOf(source))
          .forEach(module -> readerOf(source, libraries, settings).parse(module));
      return List.of();
    } catch (InputException e) {
      return List.copyOf(
          new LinkedHashSet<>(Exprs.map(e.problems(), problem -> within(source, problem))));
    }
  }

  public static ModelNeeds needsOf(SourceText source, List<Path> libraries, Settings settings) {
    return readerOf(source, libraries, settings).needsOf(moduleOf(source));
  }

  private static SpecReader readerOf(SourceText source, List<Path> libraries, Settings settings) {
    Model none = ImmutableModel.builder().file(source.file()).build();
    return new SpecReader(source.file(), none, libraries, settings);
  }

  private static TlaSource moduleOf(SourceText source) {
    return TlaSources.of(TlaSources.moduleName(source.file()), source.file(), source.text());
  }

  private static Problem within(SourceText source, Problem problem) {
    if (problem.position().filter(at -> at.file().equals(source.file())).isPresent()) {
      return problem;
    }
    String place =
        problem.position().map(at -> at.file().getFileName() + ":" + at.line() + ": ").orElse("");
    return Problems.error(
        new NameScanner(source)
            .module()
            .flatMap(Declaration::position)
            .orElse(source.position(0, 0)),
        place + problem.message());
  }
}
