package tla.ipa.core.internal.language.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tla.ipa.core.TlaValue;
import tla.ipa.core.TlaValue.Kind;
import tlc2.value.impl.FcnRcdValue;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.IntervalValue;
import tlc2.value.impl.RecordValue;
import tlc2.value.impl.SetEnumValue;
import tlc2.value.impl.StringValue;
import tlc2.value.impl.SubsetValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;
import util.UniqueString;

class TlaValuesTest {
  private static String text(String printed) {
    return TlaValues.parse(printed).text();
  }

  @Test
  void equalValuesGetEqualTexts() {
    assertThat(text("{10, -1,\n 9, 9}")).isEqualTo("{-1, 9, 10}");
    assertThat(text("{-1..1, 3..2}")).isEqualTo("{{}, {-1, 0, 1}}");
    assertThat(text("(2 :> \"b\" @@ 1 :> \"a\")")).isEqualTo("<<\"a\", \"b\">>");
    assertThat(text("(\"b\" :> 1 @@ \"a\" :> << >>)"))
        .isEqualTo(text("[ b |-> 1,\n  a |-> <<>> ]"))
        .isEqualTo("[a |-> <<>>, b |-> 1]");
    assertThat(text("(n2 :> <<<<1>>>> @@ n1 :> 0)")).isEqualTo("(n1 :> 0 @@ n2 :> <<<<1>>>>)");
    assertThat(TlaValues.function(List.of(), List.of()).kind()).isEqualTo(Kind.SEQUENCE);
  }

  @Test
  void aRecordHasItsFieldsAsKeys() {
    TlaValue record = TlaValues.parse("(\"a b\" :> \"x, \\\"y\\\"  }\\n\")");
    assertThat(record.kind()).isEqualTo(Kind.RECORD);
    assertThat(record.keys()).containsExactly("a b");
    assertThat(record.children()).containsExactly(TlaValues.string("x, \"y\"  }\n"));
  }

  @Test
  void whatTlcCannotListIsAnAtom() {
    for (String lazy :
        List.of(
            "Nat",
            "[{1} -> Nat]",
            "Seq({1, 2})",
            "{1} \\X Nat",
            "[a: Nat, b: {1}]",
            "{x \\in Nat : <expression line 1>}")) {
      assertThat(TlaValues.parse("<<" + lazy + ", 1>>").children())
          .containsExactly(TlaValues.atom(lazy), TlaValues.atom("1"));
    }
  }

  @Test
  void whatTlcPrintsIsReadAsTheSameValue() {
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      Value value = randomValue(random, 3);
      TlaValue converted = TlaValues.parse(tlc2.value.Values.ppr(value));
      assertThat(converted).isEqualTo(TlaValues.parse(value.toString()));
      assertThat(TlaValues.parse(converted.text())).isEqualTo(converted);
    }
  }

  @Test
  void anyTextGivesAValue() {
    String[] tokens =
        "{ } << >> < > [ ] ( ) , :> @@ |-> .. \" \\ 1 - 99999999999 a \\in \n".split(" ");
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder("x".repeat(random.nextInt(2)));
      random
          .ints(random.nextInt(14), 0, tokens.length)
          .forEach(token -> text.append(tokens[token]));
      assertThat(TlaValues.parse(text.toString()).text()).doesNotContain("\n");
    }
    assertThat(text("{".repeat(20_000))).hasSize(20_000);
  }

  private static Value randomValue(Random random, int depth) {
    int n = random.nextInt(3);
    switch (random.nextInt(depth == 0 ? 4 : 8)) {
      case 0:
        return IntValue.gen(random.nextInt(30) - 10);
      case 1:
        return new StringValue(List.of("", "a  b", "\"\\\n", ">>, ]").get(random.nextInt(4)));
      case 2:
        return new IntervalValue(n - 1, random.nextInt(3));
      case 3:
        return new SubsetValue(new IntervalValue(1, n));
      case 4:
        return new TupleValue(
            new Value[] {randomValue(random, depth - 1), randomValue(random, depth - 1)});
      case 5:
        return new SetEnumValue(new Value[] {randomValue(random, depth - 1)}, false);
      case 6:
        return new RecordValue(
            new UniqueString[] {UniqueString.of("z"), UniqueString.of("f" + n)},
            new Value[] {randomValue(random, depth - 1), IntValue.gen(n)},
            false);
      default:
        return new FcnRcdValue(
            new Value[] {IntValue.gen(n + 1), IntValue.gen(n)},
            new Value[] {randomValue(random, depth - 1), IntValue.gen(n)},
            false);
    }
  }
}
