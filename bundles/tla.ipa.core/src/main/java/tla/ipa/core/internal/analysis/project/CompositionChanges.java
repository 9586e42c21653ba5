package tla.ipa.core.internal.analysis.project;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import tla.ipa.core.Action;
import tla.ipa.core.CompositionText;
import tla.ipa.core.FileChange;
import tla.ipa.core.internal.analysis.Split;
import tla.ipa.core.internal.api.ImmutableFileChange;
import tla.ipa.core.internal.input.composition.Composition;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;

/** Writes modules and kept variables as a change to the user's composition, or as a new one. */
public final class CompositionChanges {
  private CompositionChanges() {}

  /** Modules keep their tables, and with them their comments and abstractions, where they can. */
  public static FileChange of(String title, Project project, Split split) {
    return edited(title, project.sources(), text -> withSplit(text, project, split));
  }

  /**
   * Names what the links hold, and the messages to remember. With no split, modules stay as they
   * are.
   */
  public static FileChange ofBoth(
      String title,
      Project project,
      Optional<Split> split,
      List<String> parts,
      List<String> remembered) {
    return edited(
        title,
        project.sources(),
        before -> {
          CompositionText text = before.withLinks(parts, remembered);
          return split.map(modules -> withSplit(text, project, modules)).orElse(text);
        });
  }

  private static FileChange edited(
      String title, Sources sources, UnaryOperator<CompositionText> edit) {
    Optional<Composition> existing = sources.composition();
    Path file = existing.map(Composition::file).orElseGet(() -> unusedFileBeside(sources.spec()));
    String before = existing.map(Composition::text).orElse("");
    CompositionText text =
        existing.isPresent() ? CompositionText.of(file, before) : withLibraries(file, sources);
    return ImmutableFileChange.of(title, file, before, edit.apply(text).text());
  }

  private static CompositionText withSplit(CompositionText before, Project project, Split split) {
    CompositionText text = before;
    Optional<Composition> existing = project.sources().composition();
    List<String> present =
        Exprs.map(
            existing.map(Composition::modules).orElse(List.of()), entry -> entry.name().text());
    Action next = AnalysisView.of(project).next();
    for (String gone : Sets.difference(present, split.modules().keySet())) {
      text = text.deleteModule(gone);
    }
    for (Map.Entry<String, List<String>> module : split.modules().entrySet()) {
      text = present.contains(module.getKey()) ? text : text.addModule(module.getKey());
      text = text.tag(module.getKey(), module.getValue(), next);
    }
    for (String variable : Sets.difference(split.keep(), project.keep())) {
      text = text.keep(variable);
    }
    return text.hide(List.copyOf(split.hidden()));
  }

  private static CompositionText withLibraries(Path file, Sources sources) {
    CompositionText text = CompositionText.create(file, sources.spec(), sources.model().file());
    if (sources.libraries().isEmpty()) {
      return text;
    }
    Path folder = file.resolveSibling(".").normalize();
    List<String> paths =
        Exprs.map(
            sources.libraries(),
            library ->
                (Objects.equals(folder.getRoot(), library.getRoot())
                        ? folder.relativize(library)
                        : library)
                    .toString()
                    .replace(File.separatorChar, '/'));
    return CompositionText.of(
        file,
        text.text().stripTrailing()
            + "\nlibraries = "
            + new com.google.gson.GsonBuilder().disableHtmlEscaping().create().toJson(paths)
            + "\n");
  }

  private static Path unusedFileBeside(Path spec) {
    String name = TlaSources.moduleName(spec);
    Path file = spec.resolveSibling(name + ".ipa.toml");
    for (int i = 2; Files.exists(file); i++) {
      file = spec.resolveSibling(name + "-" + i + ".ipa.toml");
    }
    return file;
  }
}
