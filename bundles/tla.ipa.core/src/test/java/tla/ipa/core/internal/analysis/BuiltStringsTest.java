package tla.ipa.core.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.analysis.project.Sources;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.check.Fixture;

/** The operators on sequences make a spec unfit for modules only where they may get strings. */
class BuiltStringsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "name \\o name; true",
        "Prefix \\o Prefix; true",
        "Tail(copy); true",
        "SubSeq(msg.kind, 1, 2); true",
        "Twice(log[1].kind); true",
        "Map(Twice, {name}); true",
        "Repeat(name, 2); true",
        "{Twice(field) : field \\in DOMAIN msg}; true",
        "[msg EXCEPT !.kind = @ \\o @]; true",
        "LET f[i \\in 0..2] == IF i = 0 THEN name ELSE Tail(f[i - 1]) IN f[2]; true",
        "Len(SelectSeq(<<name>>, LAMBDA s : Twice(s) = s)); true",
        "Twice((1 :> name @@ 2 :> name)[1]); true",
        "ToString(1); true",
        "Twice(log); false",
        "Append(msg.entries, name); false",
        "Tail(Head(log).entries); false",
        "<<Map(Twice, {log}), Map(Len, {name})>>; false",
        "Repeat(<<name>>, 2); false",
        "Tail(<<name, log>>[2]); false",
        "PrintT(name \\o name); false"
      })
  void aStringIsFollowedToWhereItIsUsed(String value, boolean builds) {
    Fixture fixture =
        new Fixture(folder)
            .spec(
                "CONSTANT Prefix",
                "VARIABLES name, copy, msg, log, out",
                "Twice(s) == s \\o s",
                "Map(F(_), S) == {F(e) : e \\in S}",
                "RECURSIVE Repeat(_, _)",
                "Repeat(s, n) == IF n = 0 THEN s ELSE Repeat(s, n - 1) \\o s",
                "Init == name = \"a\" /\\ copy = <<>> /\\ log = <<>> /\\ out = 0 /\\ msg = [kind |-> \"b\", entries |-> <<\"c\">>]",
                "Use == out' = (CHOOSE v \\in {"
                    + value
                    + "} : TRUE) /\\ UNCHANGED <<name, copy, msg, log>>",
                "Store == copy' = name /\\ log' = Append(log, msg) /\\ UNCHANGED <<name, msg, out>>",
                "Next == Use \\/ Store",
                "Safe == out # 1")
            .model("CONSTANT Prefix = \"p\" INVARIANT Safe");
    Project project =
        Project.load(Sources.of(fixture.input(), ImmutableSettings.builder().build()), false);

    assertThat(Hazards.ofOrder(project.tracking()).stream().map(Problem::message))
        .filteredOn(message -> message.contains("first meets this string"))
        .hasSize(builds ? 1 : 0);
  }
}
