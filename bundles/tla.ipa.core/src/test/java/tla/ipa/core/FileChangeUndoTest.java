package tla.ipa.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileChangeUndoTest {
  @Test
  void undoRestoresTheOldTextAndDeletesAFileThatWasCreated(@TempDir Path folder) {
    Path file = folder.resolve("A.tla");
    FileChange create = FileChange.of("Create", file, "", "one");
    FileChange edit = FileChange.of("Edit", file, "one", "two");
    assertThat(edit.fits()).isFalse();
    create.apply();
    assertThat(edit.fits()).isTrue();
    edit.apply();

    edit.undo();
    assertThat(file).hasContent("one");
    create.undo();
    assertThat(file).doesNotExist();
  }

  @Test
  void undoLeavesAFileThatWasEditedSince(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("A.tla");
    FileChange create = FileChange.of("Create", file, "", "one");
    create.apply();
    Files.writeString(file, "mine");

    assertThatThrownBy(create::undo)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has changed");
    assertThat(file).hasContent("mine");
  }
}
