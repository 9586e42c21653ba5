package tla.ipa.core.internal.language.spec;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.source.TlaSource;
import tla2sany.st.Location;
import tla2sany.st.SyntaxTreeConstants;
import tla2sany.st.TreeNode;

/**
 * A module whose proofs, and the theorems that nothing else names, are blanked out. All else keeps
 * its place.
 */
final class WithoutProofs implements TlaSource {
  private final TlaSource original;
  private final String text;

  /** Takes the syntax tree of the original. */
  WithoutProofs(TlaSource original, TreeNode tree, Set<String> keptTheorems) {
    this.original = original;
    String[] lines = original.text().split("\n", -1);
    blank(tree, keptTheorems, lines);
    text = String.join("\n", lines);
  }

  private static void blank(TreeNode node, Set<String> kept, String[] lines) {
    switch (node.getKind()) {
      case SyntaxTreeConstants.N_Theorem:
        if (!kept.contains(node.heirs()[1].getImage())) {
          blank(node.getLocation(), lines);
          break;
        }
        Stream.of(node.heirs()).forEach(part -> blank(part, kept, lines));
        break;
      case SyntaxTreeConstants.N_Module:
      case SyntaxTreeConstants.N_Body:
        Stream.ofNullable(node.heirs())
            .flatMap(Stream::of)
            .forEach(part -> blank(part, kept, lines));
        break;
      case SyntaxTreeConstants.N_UseOrHide:
      case SyntaxTreeConstants.N_Proof:
      case SyntaxTreeConstants.N_TerminalProof:
        blank(node.getLocation(), lines);
        break;
      default:
        break;
    }
  }

  private static void blank(Location at, String[] lines) {
    for (int line = at.beginLine(); line <= at.endLine(); line++) {
      char[] chars = lines[line - 1].toCharArray();
      int end = line == at.endLine() ? Math.min(at.endColumn(), chars.length) : chars.length;
      Arrays.fill(chars, line == at.beginLine() ? at.beginColumn() - 1 : 0, end, ' ');
      lines[line - 1] = new String(chars);
    }
  }

  @Override
  public String name() {
    return original.name();
  }

  @Override
  public Path file() {
    return original.file();
  }

  @Override
  public String text() {
    return text;
  }

  @Override
  public Position position(int line, int column, int endLine, int endColumn) {
    return original.position(line, column, endLine, endColumn);
  }

  @Override
  public Optional<TlaSource> neighbour(String module) {
    return original.neighbour(module);
  }
}
