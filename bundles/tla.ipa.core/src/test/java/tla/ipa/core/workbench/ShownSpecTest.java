package tla.ipa.core.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tla.ipa.core.Extent;
import tla.ipa.core.Run;
import tla.ipa.core.Verdict;

class ShownSpecTest {
  private static final String SPEC =
      String.join(
          "\n",
          "---- MODULE Lamp ----",
          "VARIABLES on, warm",
          "Init == on = FALSE /\\ warm = FALSE",
          "Heat == ~warm /\\ warm' = TRUE /\\ UNCHANGED on",
          "Light == warm /\\ ~on /\\ on' = TRUE /\\ UNCHANGED warm",
          "Off == on /\\ on' = FALSE /\\ UNCHANGED warm",
          "Next == Heat \\/ Light \\/ Off",
          "Typed == on \\in BOOLEAN",
          "Dark == ~on",
          "====");

  @TempDir Path folder;
  private PlainHost host;
  private ShownSpec shown;

  @BeforeEach
  void openSpec() throws IOException {
    write("Lamp.tla", SPEC);
    write("typed.cfg", "INIT Init NEXT Next INVARIANT Typed");
    write("dark.cfg", "INIT Init NEXT Next INVARIANT Dark");
    host = new PlainHost(folder.resolve("state"));
    shown = host.restart();
    follow("Lamp.tla");
  }

  @Test
  void theModelIsUnclearUntilOneIsPicked() {
    assertThat(shown.models().unclear()).containsExactly(file("dark.cfg"), file("typed.cfg"));
    shown.models().pick(file("typed.cfg"));
    assertThat(shown.models().unclear()).isEmpty();
    assertThat(shown.models().plain().flatMap(Request::model)).contains(file("typed.cfg"));
  }

  @Test
  void aRepeatedCheckTakesTheChoicesOfTheLast() {
    check(it -> it.withModel(file("typed.cfg")).withExtent(Extent.SAFETY));
    Check again = check(shown.models()::asLast);
    assertThat(again.request().choices()).containsEntry("extent", "SAFETY");
    assertThat(again.result().orElseThrow().model()).contains(file("typed.cfg"));
    assertThat(check(shown.models()::withLastModel).request().choices())
        .doesNotContainKey("extent");
  }

  @Test
  void aResultSurvivesARestartAndGoesStaleWithItsFiles() throws IOException {
    check(it -> it.withModel(file("dark.cfg")));
    shown = host.restart();
    follow("Lamp.tla");
    assertThat(current().result().orElseThrow().verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(current().isStale()).isFalse();
    write("dark.cfg", "INIT Init NEXT Next");
    host.settle();
    assertThat(current().isStale()).isTrue();
  }

  @Test
  void afterARestartASecondModelLeadsToTheSpecThatWasShownLast() throws IOException {
    write("Another.tla", SPEC.replace("Lamp", "Another"));
    shown = host.restart();
    follow("typed.cfg");
    assertThat(shown.file()).contains(file("Lamp.tla"));
  }

  @Test
  void aModelLeadsToTheOnlySpecBesideIt() {
    host = new PlainHost(folder.resolve("state"));
    shown = host.restart();
    follow("typed.cfg");
    assertThat(shown.file()).contains(file("Lamp.tla"));
  }

  @Test
  void aCheckThatIsReplacedIsStoppedAndNotHeardOf() {
    Request plain = shown.models().plain().orElseThrow();
    shown.checks().start(plain.withModel(file("dark.cfg")));
    Check first = current();
    assertThat(shown.checks().running()).containsExactly(first);
    check(it -> it.withModel(file("typed.cfg")));
    assertThat(first.activity()).isEqualTo("Stopping.");
    assertThat(host.ended).singleElement().returns(Verdict.PROVED, it -> it.verdict());
  }

  @Test
  void aProofStandsWhileItsPartsAreCheckedAlone() throws IOException {
    compose();
    Check proof = check(it -> it);
    assertThat(proof.result().orElseThrow().verdict()).isEqualTo(Verdict.PROVED);
    check(it -> it.withOnlyRun("Heater"));
    Check part = check(it -> it.withOnlyRun(Run.ABSTRACT));
    assertThat(part.runs()).extracting(Run::name).containsExactly(Run.ABSTRACT);
    assertThat(part.result().orElseThrow().verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    assertThat(part.standing()).contains(proof);
    assertThat(part.runOf("Switch").map(Run::status)).contains(Run.Status.PASSED);

    shown.checks().showStanding(part);
    assertThat(current()).isSameAs(proof);
    shown = host.restart();
    follow("Lamp.ipa.toml");
    assertThat(current().result().orElseThrow().verdict()).isEqualTo(Verdict.PROVED);
  }

  @Test
  void aProofOfOlderFilesDoesNotStand() throws IOException {
    compose();
    check(it -> it);
    Check part = check(it -> it.withOnlyRun("Heater"));
    write("Lamp.tla", SPEC.replace("Dark == ~on", "Dark == on = FALSE"));
    host.settle();
    assertThat(part.standing()).isEmpty();
    assertThat(part.runOf("Switch")).isEmpty();
  }

  private void compose() throws IOException {
    write(
        "AbsHeater.tla",
        "---- MODULE AbsHeater ----\nEXTENDS Lamp\nAbsHeaterNext == on' = TRUE\n====");
    write(
        "AbsSwitch.tla",
        "---- MODULE AbsSwitch ----\nEXTENDS Lamp\nAbsSwitchNext == on' = FALSE\n====");
    write(
        "Lamp.ipa.toml",
        "format = 1\nspec = 'Lamp.tla'\nmodel = 'typed.cfg'\n"
            + "[modules.Heater]\nactions = ['Heat', 'Light']\nabstraction = 'AbsHeater.tla'\n"
            + "[modules.Switch]\nactions = ['Off']\nabstraction = 'AbsSwitch.tla'\n");
    follow("Lamp.ipa.toml");
  }

  private Check check(UnaryOperator<Request> choices) {
    shown.checks().start(choices.apply(shown.models().plain().orElseThrow()));
    host.settle();
    return current();
  }

  private Check current() {
    return shown.checks().current().orElseThrow();
  }

  private void follow(String name) {
    shown.follow(file(name));
    host.settle();
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(file(name), text);
  }
}
