package tla.ipa.ui.session;

import tla.ipa.core.Position;
import tla.ipa.core.SpecText;
import tla.ipa.ui.host.Editors;

/** Opens places in the spec. */
public final class Places {
  private Places() {}

  /** A place in the translation of a PlusCal algorithm leads to the algorithm. */
  public static void open(Position place) {
    Background.quietly(
        () -> SpecText.asWritten(place), Editors::open, refusal -> Editors.open(place));
  }
}
