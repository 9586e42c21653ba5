package tla.ipa.core.internal.input.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTextTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-8        | true  | x ∈ S \\* größer",
        "UTF-8        | false | x ∈ S \\* größer",
        "UTF-16LE     | true  | x ∈ S",
        "UTF-16BE     | true  | x ∈ S",
        "UTF-16LE     | false | x ∈ Set",
        "UTF-16BE     | false | x ∈ Set",
        "UTF-32LE     | true  | x ∈ S",
        "ISO-8859-1   | false | \\* für größere Mengen",
        "ISO-8859-1   | false | x = \"ação\" \\* eleições",
        "ISO-8859-1   | false | x = \"café\\n\"",
        "ISO-8859-1   | false | (* © 2020, voilà*)",
        "windows-1252 | false | \\* the leader’s “term” isn’t known",
        "windows-1252 | false | \\* the leader’s term",
        "ISO-8859-1   | false | x = \"é\"",
        "ISO-8859-1   | false | x = \"naïve\"",
        "ISO-8859-1   | false | A == ¬x",
        "UTF-32BE     | true  | x ∈ S",
        "GBK          | false | \\* 每个节点只向其他节点询问一次 leader",
        "GBK          | false | x = \"领导\"",
        "GBK          | false | x = \"乗\" \\* 誠",
        "GBK          | false | x = \"誠\"",
        "GBK          | false | A == ∧ x ∈ S",
      })
  void textIsDecodedHoweverItWasSaved(String charset, boolean marked, String text)
      throws IOException {
    String prose = "\\* The leader tells the others of the entries that are in its log.\r\n";
    for (String whole : List.of(text + "\r\n", prose.repeat(200) + text + "\r\n")) {
      byte[] bytes = ((marked ? "\uFEFF" : "") + whole).getBytes(Charset.forName(charset));

      assertThat(SourceText.read(Files.write(folder.resolve("A.tla"), bytes)).text())
          .isEqualTo(whole);
    }
  }

  @Test
  void everyKindOfLineEndCountsOnce() {
    SourceText source = SourceText.of(folder.resolve("A.tla"), "a\r\nb\rc\n\td");

    assertThat(source.position(8, 1).label()).endsWith("A.tla:4:2");
    assertThat(source.offset(4, 2)).isEqualTo(8);
  }

  @Test
  void aMissingFileIsToldWithItsNearestNeighbour() throws IOException {
    Files.writeString(folder.resolve("Raft.tla"), "");

    assertThatThrownBy(() -> SourceText.read(folder.resolve("raft2.tla")))
        .hasMessageEndingWith("raft2.tla:1:1: There is no such file. Did you mean \"Raft.tla\"?");
  }

  @Test
  void whatIsNotATextFileOfAFairSizeIsRefused() throws IOException {
    Path large = Files.writeString(folder.resolve("Large.tla"), " ".repeat((16 << 20) + 1));
    Path binary = Files.write(folder.resolve("Binary.tla"), new byte[] {'P', 'K', 3, 4, 0});

    assertThatThrownBy(() -> SourceText.read(large)).hasMessageContaining("limit of 16 MB");
    assertThatThrownBy(() -> SourceText.read(binary)).hasMessageContaining("not a text file");
    assertThatThrownBy(() -> SourceText.read(folder)).hasMessageContaining("is a folder");
  }

  @Test
  void aHashKeepsItsLeadingZeros() throws IOException {
    assertThat(SourceText.sha256(Files.writeString(folder.resolve("a"), "286")))
        .isEqualTo("00328ce57bbc14b33bd6695bc8eb32cdf2fb5f3a7d89ec14a42825e15d39df60");
  }
}
