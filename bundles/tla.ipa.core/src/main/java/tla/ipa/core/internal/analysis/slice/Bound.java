package tla.ipa.core.internal.analysis.slice;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;

/** What is known of the bound names at one point of an expression. */
final class Bound {
  static final Bound NONE = new Bound(Map.of(), Map.of(), 1);

  private final Map<Symbol, Expr> domains;
  private final Map<Symbol, Set<ModelValue>> tags;
  private final int copies;

  private Bound(Map<Symbol, Expr> domains, Map<Symbol, Set<ModelValue>> tags, int copies) {
    this.domains = domains;
    this.tags = tags;
    this.copies = copies;
  }

  Bound over(Symbol symbol, Expr domain) {
    Map<Symbol, Expr> more = new HashMap<>(domains);
    more.put(symbol, domain);
    return new Bound(more, tags, copies);
  }

  Bound tagged(Symbol symbol, Collection<ModelValue> known) {
    Map<Symbol, Set<ModelValue>> more = new HashMap<>(tags);
    more.put(symbol, Sets.difference(known, Set.of(Partition.OTHER)));
    return new Bound(domains, more, copies);
  }

  /** Inside an expression that is written out this many times. */
  Bound repeated(int times) {
    return new Bound(domains, tags, copies * times);
  }

  @Nullable Expr domainOf(Symbol symbol) {
    return domains.get(symbol);
  }

  @Nullable Set<ModelValue> tagsOf(Symbol symbol) {
    return tags.get(symbol);
  }

  int copies() {
    return copies;
  }
}
