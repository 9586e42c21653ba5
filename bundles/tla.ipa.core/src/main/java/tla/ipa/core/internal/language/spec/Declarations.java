package tla.ipa.core.internal.language.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;

/** The variables of a spec, and what each abstraction adds to them. */
final class Declarations {
  private final Translator translator;
  private final List<OpDeclNode> ofSpec;
  private final Map<String, OpDeclNode> byName = new HashMap<>();

  Declarations(Translator translator, ModuleNode root) {
    this.translator = translator;
    this.ofSpec = List.of(root.getVariableDecls());
    ofSpec.forEach(node -> byName.put(node.getName().toString(), node));
  }

  List<StateVariable> ofSpec() {
    return Exprs.map(ofSpec, this::variable);
  }

  AbstractionSource abstraction(ModuleNode module) {
    Position header = Objects.requireNonNull(translator.position(module));
    List<StateVariable> added = new ArrayList<>();
    for (OpDeclNode node : module.getVariableDecls()) {
      OpDeclNode known = byName.putIfAbsent(node.getName().toString(), node);
      if (known != null && known != node) {
        throw new InputException(
            translator.position(node),
            "the variable "
                + node.getName()
                + " is also declared at "
                + variable(known).declaration().label()
                + "; to share it, extend the one file that declares it");
      }
      if (!ofSpec.contains(node)) {
        added.add(variable(node));
      }
    }
    String name = module.getName().toString();
    Expr next =
        definition(module, name + "Next")
            .orElseThrow(
                () -> new InputException(header, "the abstraction must define " + name + "Next"));
    Optional<Expr> init = definition(module, name + "Init");
    if (init.isEmpty() && !added.isEmpty()) {
      throw new InputException(
          header,
          "the abstraction declares the variable "
              + added.get(0).name()
              + ", so it must define "
              + name
              + "Init");
    }
    return ImmutableAbstractionSource.of(header.file(), next, init.orElse(Expr.TRUE), added);
  }

  private Optional<Expr> definition(ModuleNode module, String name) {
    OpDefNode node = module.getOpDef(name);
    if (node != null && node.getArity() > 0) {
      throw new InputException(translator.position(node), name + " must take no arguments");
    }
    return Optional.ofNullable(node).map(translator::reference);
  }

  private StateVariable variable(OpDeclNode node) {
    String name = node.getName().toString();
    return ImmutableStateVariable.of(name, name, translator.namePosition(node));
  }
}
