package tla.ipa.studio;

import static java.util.stream.Collectors.toList;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Row;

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
                file ->
                    FileNames.isTla(file)
                        || FileNames.isModel(file)
                        || FileNames.isComposition(file))
            .sorted()
            .map(file -> new Row(file.toString(), FileNames.name(file), iconOf(file), file))
            .collect(toList());
  }

  @Override
  void open(Row row) {
    row.as(Path.class).ifPresent(Editors::open);
  }

  private static Icon iconOf(Path file) {
    return FileNames.isTla(file) ? Icon.REPORT : FileNames.isModel(file) ? Icon.CHECK : Icon.SPLIT;
  }

  private static Optional<Path> folder() {
    return Editors.activeFile().or(Current.shown()::file).map(Path::getParent);
  }
}
