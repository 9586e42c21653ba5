package tla.ipa.core.internal.language.spec;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Symbol;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SymbolNode;

/** The substitutions of the INSTANCE statements that lead to an expression. */
final class InstanceScope {
  private final Map<SymbolNode, Expr> substitutions;
  private final String prefix;
  private final List<Symbol> captured;
  private final Map<SymbolNode, Definition> definitions = new IdentityHashMap<>();
  private final Map<Subst, InstanceScope> children = new IdentityHashMap<>();

  private @Nullable InstanceScope underEnabled;

  InstanceScope(Map<SymbolNode, Expr> substitutions, String prefix) {
    this.substitutions = substitutions;
    this.prefix = prefix;
    this.captured =
        substitutions.values().stream()
            .flatMap(e -> e.freeSymbols().stream())
            .distinct()
            .collect(Collectors.toList());
  }

  InstanceScope enter(Subst[] instance, Function<Subst, Expr> translate, String name) {
    InstanceScope known = instance.length == 0 ? this : children.get(instance[0]);
    if (known != null) {
      return known;
    }
    Map<SymbolNode, Expr> all = new LinkedHashMap<>(substitutions);
    for (Subst substitution : instance) {
      all.put(substitution.getOp(), translate.apply(substitution));
    }
    InstanceScope child = new InstanceScope(all, prefix + name);
    if (child.captured.isEmpty()) {
      children.put(instance[0], child);
    }
    return child;
  }

  @Nullable Expr substitute(SymbolNode declaration) {
    return substitutions.get(declaration);
  }

  /** The instance names, such as {@code I!}, that come before a definition's name. */
  String prefix() {
    return prefix;
  }

  /** The local names in the substitutions, which each definition here takes as parameters. */
  List<Symbol> captured() {
    return captured;
  }

  /** The definitions translated under these substitutions. */
  Map<SymbolNode, Definition> definitions() {
    return definitions;
  }

  /** This scope as ENABLED sees it: it asks for next values of the instance's own variables. */
  InstanceScope underEnabled() {
    if (underEnabled == null) {
      Map<SymbolNode, Expr> marked = new LinkedHashMap<>(substitutions);
      marked.replaceAll(
          (name, meaning) ->
              name.getKind() == tla2sany.semantic.ASTConstants.VariableDeclKind
                      && !meaning.is(Op.MAPPED, name.getName().toString())
                  ? Expr.of(Op.MAPPED, name.getName().toString(), List.of(meaning), null)
                  : meaning);
      underEnabled = new InstanceScope(marked, prefix);
    }
    return underEnabled;
  }

  /** Whether a variable stands for anything but the variable of its own name. */
  boolean renamesVariables() {
    return substitutions.entrySet().stream()
        .anyMatch(
            entry ->
                entry.getKey().getKind() == tla2sany.semantic.ASTConstants.VariableDeclKind
                    && !entry.getValue().is(Op.VARIABLE, entry.getKey().getName().toString()));
  }
}
