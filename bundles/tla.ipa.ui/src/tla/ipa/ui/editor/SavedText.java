package tla.ipa.ui.editor;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import tla.ipa.core.Position;
import tla.ipa.ui.host.Ranges;

/** An editor's text as it is on disk. The core's positions are in this, not in unsaved edits. */
final class SavedText {
  private IDocument saved = new Document();

  void remember(IDocument document) {
    saved = new Document(document.get());
  }

  Locator locate(Path file, IDocument edited) {
    return new Locator(file, saved, edited.get());
  }

  /** Finds a position in the edited text, if it lies before or after all that was edited. */
  static final class Locator {
    private final Path file;
    private final IDocument saved;
    private final int sameUpTo;
    private final int sameFrom;
    private final int growth;

    private Locator(Path file, IDocument saved, String edited) {
      this.file = file;
      this.saved = saved;
      String text = saved.get();
      int shorter = Math.min(text.length(), edited.length());
      growth = edited.length() - text.length();
      int start = 0;
      while (start < shorter && text.charAt(start) == edited.charAt(start)) {
        start++;
      }
      int end = text.length();
      while (end > start
          && end + growth > start
          && text.charAt(end - 1) == edited.charAt(end - 1 + growth)) {
        end--;
      }
      sameUpTo = start;
      sameFrom = end;
    }

    Optional<IRegion> range(Position position) {
      return here(position).flatMap(at -> Ranges.of(saved, at)).flatMap(this::shift);
    }

    Optional<IRegion> name(Position position, String name) {
      return here(position).flatMap(at -> Ranges.ofName(saved, at, name)).flatMap(this::shift);
    }

    private Optional<Position> here(Position position) {
      return Optional.of(position).filter(at -> at.file().equals(file));
    }

    private Optional<IRegion> shift(IRegion range) {
      int start = range.getOffset();
      int end = start + range.getLength();
      if (end <= sameUpTo) {
        return Optional.of(range);
      }
      if (start >= sameFrom) {
        return Optional.of(new Region(start + growth, range.getLength()));
      }
      return start < sameUpTo && end > sameFrom
          ? Optional.of(new Region(start, range.getLength() + growth))
          : Optional.empty();
    }
  }
}
