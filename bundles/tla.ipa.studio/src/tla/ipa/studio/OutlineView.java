package tla.ipa.studio;

import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import tla.ipa.core.Declaration;
import tla.ipa.core.SpecText;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.Ui;

/** The constants, variables and definitions of the module in the active editor. */
public final class OutlineView extends EditorFollower {
  @Override
  Object subject() {
    return List.of(Editors.activeFile(), text());
  }

  @Override
  Supplier<List<Row>> rows() {
    Optional<SpecText> module =
        Editors.activeFile().filter(FileNames::isTla).map(file -> SpecText.of(file, text()));
    return () ->
        module.stream()
            .flatMap(it -> it.outline().stream())
            .map(OutlineView::rowOf)
            .collect(toList());
  }

  @Override
  void open(Row row) {
    row.as(Declaration.class).flatMap(Declaration::position).ifPresent(Editors::open);
  }

  private static Row rowOf(Declaration declaration) {
    Row row =
        new Row(
            declaration.name() + declaration.position(),
            declaration.signature(),
            Names.iconOf(declaration),
            declaration);
    return declaration.kind() == Declaration.Kind.DEFINITION
        ? row
        : row.detail(declaration.kind().name().toLowerCase(Locale.ROOT));
  }

  private static String text() {
    return Optional.ofNullable(Ui.page().getActiveEditor())
        .flatMap(Editors::textEditor)
        .map(editor -> Editors.documentOf(editor).get())
        .orElse("");
  }
}
