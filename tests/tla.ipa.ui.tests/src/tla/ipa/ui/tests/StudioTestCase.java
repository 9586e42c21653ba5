package tla.ipa.ui.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.ui.IWorkbenchPage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.FrameworkUtil;
import tla.ipa.ui.tests.driver.Bot;
import tla.ipa.ui.tests.driver.EditorPanel;
import tla.ipa.ui.tests.driver.Watchful;
import tla.ipa.ui.tests.driver.Workbench;

/** Gives each test its own copy of the fixture, and a window with no editor. */
@ExtendWith(Watchful.class)
abstract class StudioTestCase {
  static final String ERROR = "org.eclipse.ui.workbench.texteditor.error";
  static final String WARNING = "org.eclipse.ui.workbench.texteditor.warning";
  static final String RULER = "tla.ipa.ui.action";
  static final RGB INTERACTION = new RGB(224, 145, 18);
  static final RGB FIRST_MODULE = new RGB(47, 124, 214);

  static final String TAGGED =
      String.join(
          "\n",
          "# Two modules.",
          "format = 1",
          "spec = \"Poll.tla\"",
          "",
          "[modules.Voting]",
          "actions = [\"Vote\", \"Tally\"] # the ballot",
          "",
          "[modules.Faults]",
          "actions = [\"Fault\"]\n");

  final EditorPanel spec = new EditorPanel("Poll.tla");
  final EditorPanel abstraction = new EditorPanel("AbsFaults.tla");
  private final Path folder =
      Path.of(System.getProperty("tla.ipa.results"), "specs", "a poll " + UUID.randomUUID());

  @BeforeEach
  void copyFixture() throws IOException {
    closeEditors();
    Files.createDirectories(folder);
    for (String name : List.of("Poll.tla", "Poll.cfg", "Endless.cfg", "Unanimous.cfg")) {
      write(name, fixture(name));
    }
  }

  @AfterEach
  void closeEditors() {
    Bot.run(
        () -> {
          IWorkbenchPage page = Bot.window().getActivePage();
          page.closeAllEditors(false);
          page.hideView(page.findView("tla.ipa.ui.manual"));
          page.hideView(page.findView("tla.ipa.ui.learned"));
        });
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  void copyExample(String example, Predicate<String> wanted) throws IOException {
    copy(Path.of(System.getProperty("tla.ipa.checkout"), "examples", example), wanted);
  }

  void copy(Path source, Predicate<String> wanted) throws IOException {
    for (File entry : source.toFile().listFiles(it -> it.isFile() && wanted.test(it.getName()))) {
      // Not a file copy, which would keep a read-only flag.
      Files.write(file(entry.getName()), Files.readAllBytes(entry.toPath()));
    }
  }

  /** Opens the spec under a composition of two modules with no abstractions. */
  void openTagged() {
    openComposition(TAGGED);
  }

  /** Opens the spec under a composition with two abstractions that prove it. */
  void openWritten() {
    write("AbsVoting.tla", fixture("AbsVoting.tla"));
    write("AbsFaults.tla", fixture("AbsFaults.tla"));
    openComposition(
        TAGGED.replace("ballot\n", "ballot\nabstraction = \"AbsVoting.tla\"\n")
            + "abstraction = \"AbsFaults.tla\"\n");
  }

  /** Opens the spec, and checks it directly against an invariant that fails in the third state. */
  void openViolated() {
    openComposition(TAGGED.replace("spec =", "model = \"Unanimous.cfg\"\nspec ="));
    Workbench.checkWith("The whole spec, on TLC");
    Workbench.STATUS.awaitVerdict("violated");
  }

  void openComposition(String text) {
    write("Poll.ipa.toml", text);
    Workbench.open(file("Poll.ipa.toml"));
    assertThat(spec.content()).contains("MODULE Poll");
  }

  String read(String name) {
    return Bot.get(() -> Files.readString(file(name)));
  }

  void write(String name, String text) {
    Bot.run(() -> Files.writeString(file(name), text));
  }

  static String fixture(String name) {
    URL entry = FrameworkUtil.getBundle(StudioTestCase.class).getEntry("fixtures/" + name);
    try (InputStream in = entry.openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
