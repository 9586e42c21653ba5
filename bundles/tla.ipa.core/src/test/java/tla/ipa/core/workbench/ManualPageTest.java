package tla.ipa.core.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;

class ManualPageTest {
  private final ManualPage page =
      new ManualPage(
          "docs/guides/a.md",
          "# TLC's faults\n\nSee [the `cache`](../reference/b.md#keys)\nnow.\n\n1. one\n2. two\n\n"
              + "| A | B |\n|---|---|\n| x | y |\n\n    ipa check\n\n![A chart](c.png)\n");

  @Test
  void aPageIsItsBlocksWithoutTheirMarks() {
    assertThat(page.passages())
        .extracting(it -> it.form, it -> it.label, it -> it.text().text(), it -> it.rows.size())
        .containsExactly(
            tuple(ManualPage.Form.HEADING, "tlcs-faults", "TLC's faults", 1),
            tuple(ManualPage.Form.PARAGRAPH, "", "See the cache now.", 1),
            tuple(ManualPage.Form.LIST_ITEM, "1.", "one", 1),
            tuple(ManualPage.Form.LIST_ITEM, "2.", "two", 1),
            tuple(ManualPage.Form.TABLE, "", "A", 2),
            tuple(ManualPage.Form.CODE, "", "ipa check", 1),
            tuple(ManualPage.Form.IMAGE, "c.png", "A chart", 1));
  }

  @Test
  void aLinkComesBeforeWhatIsInsideItAndLeadsFromItsPage() {
    ManualText text = page.passages().get(1).text();
    assertThat(text.spans())
        .extracting(it -> it.look, it -> it.start, it -> it.end)
        .containsExactly(tuple(ManualText.Look.LINK, 4, 13), tuple(ManualText.Look.CODE, 8, 13));
    assertThat(page.resolve(text.spans().get(0).target)).hasToString("docs/reference/b.md#keys");
  }
}
