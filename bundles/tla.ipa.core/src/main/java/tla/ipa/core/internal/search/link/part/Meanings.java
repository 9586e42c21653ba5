package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Symbol;

/** What the local names stand for at one place of an evaluation. */
final class Meanings {
  static final Meanings NONE = new Meanings(null, null, List.of());

  private final @Nullable Meanings outer;
  private final @Nullable Meaning only;
  private final List<Symbol> names;
  private final List<Meaning> definitions = new ArrayList<>(0);

  private Meanings(@Nullable Meanings outer, @Nullable Meaning only, List<Symbol> names) {
    this.outer = outer;
    this.only = only;
    this.names = names;
  }

  Meanings with(Symbol name, Meaning meaning) {
    return new Meanings(this, meaning, List.of(name));
  }

  /** With the definitions of a LET, which may use each other. */
  Meanings inside(Expr let) {
    Meanings inner = new Meanings(this, null, let.symbols());
    for (int i = 0; i < let.symbols().size(); i++) {
      inner.definitions.add(new Meaning(let.arg(i), inner));
    }
    return inner;
  }

  Meaning get(Symbol name) {
    for (Meanings at = this; at != null; at = at.outer) {
      int index = at.names.indexOf(name);
      if (index >= 0) {
        return at.only != null ? at.only : at.definitions.get(index);
      }
    }
    throw new IllegalStateException(name.name() + " is not bound");
  }
}
