package tla.ipa.core.internal.language.spec;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.Nearest;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import util.UniqueString;

/**
 * What the model puts in place of constants and definitions. Like TLC, it attaches a plain override
 * to the root module's node of that name, and {@code <- [M]X} to the body in M.
 */
final class Overrides {
  private final Map<String, SymbolNode> rootNames = new LinkedHashMap<>();
  private final Map<SemanticNode, Assignment> byNode = new IdentityHashMap<>();
  private final Map<String, Assignment> spare = new HashMap<>();
  private final Constants constants = new Constants();

  Overrides(Model model, ModuleNode root, List<ModuleNode> modules) {
    Stream.concat(Stream.of(root.getConstantDecls()), Stream.of(root.getOpDefs()))
        .forEach(node -> rootNames.put(node.getName().toString(), node));
    for (String set : List.of("STRING", "BOOLEAN")) {
      rootNames.put(set, root.getContext().getSymbol(UniqueString.uniqueStringOf(set)));
    }
    for (Assignment assignment : model.assignments()) {
      attach(assignment, modules);
      if (assignment.value().isPresent()) {
        constants.add(assignment);
      }
    }
  }

  Constants constants() {
    return constants;
  }

  /** The root module's constant or definition of that name. */
  SymbolNode resolve(Name name) {
    SymbolNode node = rootNames.get(name.text());
    if (node == null) {
      throw new InputException(
          name.position(),
          "the spec does not define "
              + name.text()
              + "."
              + Nearest.hint(name.text(), rootNames.keySet()));
    }
    return node;
  }

  @Nullable Assignment of(SymbolNode node) {
    Assignment assignment = byNode.get(node);
    if (assignment == null && node instanceof OpDeclNode) {
      return spare.get(node.getName().toString());
    }
    ExprNode body = node instanceof OpDefNode ? ((OpDefNode) node).getBody() : null;
    while (assignment == null && body != null) {
      assignment = byNode.get(body);
      body = body instanceof SubstInNode ? ((SubstInNode) body).getBody() : null;
    }
    return assignment;
  }

  private void attach(Assignment assignment, List<ModuleNode> modules) {
    Name name = assignment.name();
    SymbolNode replaced;
    SemanticNode key;
    if (assignment.module().isPresent()) {
      OpDefNode definition = definitionIn(assignment.module().get(), name, modules);
      replaced = definition;
      key = definition.getBody();
    } else if (assignment.value().isPresent() && !rootNames.containsKey(name.text())) {
      // TLC ignores it, so it can serve a constant that an abstraction declares.
      spare.put(name.text(), assignment);
      return;
    } else {
      replaced = resolve(name);
      key = replaced;
    }
    Optional<Name> target = assignment.definition();
    int arity =
        target.isPresent() ? resolve(target.get()).getArity() : assignment.arguments().size();
    if (arity != replaced.getArity() && (target.isPresent() || arity > 0)) {
      throw new InputException(
          name.position(),
          name.text()
              + " takes "
              + replaced.getArity()
              + " arguments, but its replacement takes "
              + arity);
    }
    // TLC applies `<-` last, whatever the order in the file.
    byNode.merge(
        key,
        assignment,
        (first, second) -> first.definition().isPresent() && target.isEmpty() ? first : second);
  }

  private static OpDefNode definitionIn(String module, Name name, List<ModuleNode> modules) {
    return modules.stream()
        .filter(node -> node.getName().toString().equals(module))
        .flatMap(node -> Stream.of(node.getOpDefs()))
        .filter(node -> node.getName().toString().equals(name.text()) && node.getBody() != null)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    name.position(),
                    "the spec has no module " + module + " that defines " + name.text()));
  }
}
