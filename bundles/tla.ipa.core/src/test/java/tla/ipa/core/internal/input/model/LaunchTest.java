package tla.ipa.core.internal.input.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;

class LaunchTest {
  static final String EVERY_KEY =
      launch(
          "<!-- <stringAttribute key=\"view\" value=\"commented\"/> -->",
          "<intAttribute key='modelBehaviorSpecType' value='2'/>",
          text("modelBehaviorSpec", "Unselected"),
          text("modelBehaviorInit", "Init"),
          text("modelBehaviorNext", "Next \\/ UNCHANGED x"),
          text("modelCorrectnessCheckDeadlock", "false"),
          list("modelCorrectnessInvariants", "1Safe", "0Off", "1/\\ x &lt; 9&#13;&#10;/\\ x ≥ 0"),
          list("modelCorrectnessProperties", "1[][x' &gt;= x]_x"),
          list(
              "modelParameterConstants",
              "Nil;;Nil",
              "Procs;;{p2, p1};1;1",
              "Op;a:b:;a + Two + b;0;0",
              "Text;;&quot;a;b&quot;;0;0"),
          list(
              "modelParameterDefinitions",
              "I!Limit;;3;0;0",
              "I!Token;;I!Token;1;0",
              "Own;;5;0;0",
              "Far;;7;0;0"),
          text("modelParameterNewDefinitions", "Two == 2 \\* no line end"),
          text("modelParameterModelValues", "{extra}"),
          text("modelParameterContraint", "x &lt; 8"),
          text("modelParameterActionConstraint", "x' &lt; 8"),
          text("view", "x"),
          text("alias", "[y |-> x]"),
          text("postCondition", "TRUE"),
          text("mcMode", "false"),
          text("maxSetSize", "100"),
          text("TLCCmdLineParameters", "-maxSetSize 2000000"));

  @TempDir Path folder;

  static String launch(String... attributes) {
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + "<launchConfiguration type=\"org.lamport.tla.toolbox.tool.tlc.modelCheck\">\n"
        + String.join("\n", attributes)
        + "\n</launchConfiguration>\n";
  }

  static String text(String key, String value) {
    return "<stringAttribute key=\"" + key + "\" value=\"" + value + "\"/>";
  }

  static String list(String key, String... entries) {
    return Stream.of(entries)
        .map(entry -> "<listEntry value=\"" + entry + "\"/>")
        .collect(
            Collectors.joining("\n", "<listAttribute key=\"" + key + "\">\n", "</listAttribute>"));
  }

  /** The spec of {@link #EVERY_KEY}, whose invariant holds only if each setting takes effect. */
  static Path writeSpec(Path folder) throws IOException {
    Files.writeString(
        folder.resolve("Base.tla"), "---- MODULE Base ----\nLimit == 100\nToken == 1\n====");
    Files.writeString(
        folder.resolve("Inner.tla"),
        "---- MODULE Inner ----\nEXTENDS Base\nBoth == <<Limit, Token>>\nL == LET Limit2 == 1 IN 1\n====");
    Files.writeString(
        folder.resolve("Plain.tla"), "---- MODULE Plain ----\nFar == 0\nUsesFar == Far\n====");
    return Files.writeString(
        folder.resolve("M.tla"),
        String.join(
            "\n",
            "---- MODULE M ----",
            "EXTENDS Naturals",
            "CONSTANTS Nil, Procs, Op(_, _), Text",
            "VARIABLE x",
            "I == INSTANCE Inner",
            "INSTANCE Plain",
            "Own == LET Far2 == 0 IN Far2",
            "Init == x = 0",
            "Next == x' = x + 1",
            "Safe ≜ ∧ ∨ Op(1, 1) ∈ {4} ∧ Text = \"a;b\"",
            "         ∨ FALSE",
            "       ∧ I!Both[1] = 3 ∧ I!Both[2] ≠ 1 ∧ Own = 5 ∧ UsesFar = 7 ∧ Nil ∉ Procs",
            "===="));
  }

  @Test
  void everyKeyIsRead() throws IOException {
    Model model = read(EVERY_KEY);

    assertThat(CfgWriter.write(model).lines().map(String::strip))
        .containsExactly(
            "CONSTANTS",
            "extra = extra",
            "p2 = p2",
            "p1 = p1",
            "Procs = {p2, p1}",
            "Nil = Nil",
            "Op <- model_constant_1",
            "Text <- model_constant_2",
            "Limit <- [Base] model_override_1",
            "Token = [Base] Token",
            "Own <- model_override_2",
            "Far <- [Plain] model_override_3",
            "INIT Init",
            "NEXT model_next_1",
            "INVARIANT Safe",
            "INVARIANT model_invariant_1",
            "PROPERTY model_property_1",
            "CONSTRAINT model_constraint_1",
            "ACTION_CONSTRAINT model_action_constraint_1",
            "SYMMETRY model_symmetry_1",
            "VIEW model_view_1",
            "CHECK_DEADLOCK FALSE");
    assertThat(model.maxSetSize()).hasValue(2_000_000);
    assertThat(model.notes())
        .extracting(Problem::message)
        .containsExactly("Simulation mode is ignored.");
    assertThat(model.alias()).isPresent();
    assertThat(model.postconditions()).hasSize(1);
  }

  @Test
  void theRootModulePointsIntoTheLaunchFile() throws IOException {
    TlaSource root = read(EVERY_KEY).rootModule().orElseThrow();
    int line = root.text().lines().collect(Collectors.toList()).indexOf("/\\ x < 9") + 1;

    Position found = root.position(line, 4, line, 8);

    assertThat(found.label()).endsWith("M___Small.launch:12:23");
    assertThat(TlaSources.originalText(found)).isEqualTo("x < 9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "N == 1 ASSUME FALSE;;1;0;0",
        "Op;a) == 1 B(:;1;0;0",
        "S;;{a, b INVARIANT c};1;0",
        "S;;{VIEW};1;0"
      })
  void aNameCannotCarryOtherText(String entry) {
    assertThatThrownBy(() -> read(launch(list("modelParameterConstants", entry))))
        .hasMessageContainingAll("launch:4:", "cannot be a name");
  }

  @Test
  void anExternalEntityIsNotRead() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "Private");
    String doctype =
        "<!DOCTYPE launchConfiguration [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>";

    assertThatThrownBy(() -> read(launch("&e;").replaceFirst("\n", "\n" + doctype)))
        .hasMessageContainingAll("launch:2:", "DOCTYPE")
        .hasMessageNotContaining("Private");
  }

  @Test
  void theProjectGivesLibrariesAndModels() throws IOException {
    Path library = Files.createDirectory(folder.resolve("lib"));
    Path project = Files.createDirectories(folder.resolve("Renamed.toolbox/.settings")).getParent();
    Files.writeString(
        project.resolve(".settings/org.lamport.tla.toolbox.prefs"),
        "ProjectRootFile=C\\:\\\\specs\\\\M.tla\nTLA_LIBRARY_PATH=lib*true|.*false|gone*true|\n");
    Path launch = Files.writeString(project.resolve("Renamed___A.launch"), launch());
    for (String other :
        List.of("Renamed.toolbox/Renamed___A_SnapShot_1.launch", "M.cfg", "Big.cfg", "Base.cfg")) {
      Files.writeString(folder.resolve(other), "");
    }
    Path spec = writeSpec(folder);

    assertThat(Models.of(spec))
        .containsExactly(folder.resolve("M.cfg"), launch, folder.resolve("Big.cfg"));
    Files.writeString(
        folder.resolve("M.cfg"), "SPECIFICATION Spec\n\\* Add statements after this line.\n");
    assertThat(Models.of(spec)).startsWith(launch, folder.resolve("M.cfg"));
    assertThat(Models.read(launch, spec).libraries()).containsExactly(library);
    assertThat(Models.read(launch, spec).notes()).singleElement().asString().contains("gone");
  }

  private Model read(String xml) throws IOException {
    return Models.read(
        Files.writeString(folder.resolve("M___Small.launch"), xml), writeSpec(folder));
  }
}
