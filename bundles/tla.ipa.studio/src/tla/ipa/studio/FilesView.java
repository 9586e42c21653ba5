package tla.ipa.studio;

import static java.util.stream.Collectors.toList;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Session;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.Words;

/** The specs, models and compositions in the folder of the active editor. */
public final class FilesView extends EditorFollower {
  @Override
  Object subject() {
    return folder()
        .map(folder -> List.of(folder, folder.toFile().lastModified()))
        .orElse(List.of());
  }

  @Override
  Supplier<List<Row>> rows() {
    Optional<Path> folder = folder();
    return () ->
        folder.stream()
            .flatMap(it -> Stream.ofNullable(it.toFile().listFiles()))
            .flatMap(Arrays::stream)
            .map(File::toPath)
            .filter(
                file -> Editors.isTla(file) || Editors.isModel(file) || Editors.isComposition(file))
            .sorted()
            .map(file -> new Row(file.toString(), Words.name(file), iconOf(file), file))
            .collect(toList());
  }

  @Override
  void open(Row row) {
    row.as(Path.class).ifPresent(Editors::open);
  }

  private static Icon iconOf(Path file) {
    return Editors.isTla(file) ? Icon.REPORT : Editors.isModel(file) ? Icon.CHECK : Icon.SPLIT;
  }

  private static Optional<Path> folder() {
    return Editors.activeFile().or(Session::file).map(Path::getParent);
  }
}
