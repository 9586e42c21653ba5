package tla.ipa.core.internal.language.spec;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Exprs;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;

/** Finds in a parsed spec what a model has to name. */
final class NeedsReader {
  private static final Set<String> PREDICATES =
      Builtins.words(
          "$ConjList $DisjList $BoundedForall $BoundedExists \\land \\lor \\lnot \\equiv => = /="
              + " \\in \\notin \\subseteq < > \\leq \\geq TRUE FALSE ENABLED");

  private final Map<String, OpDefNode> definitions = new LinkedHashMap<>();
  private final Set<SemanticNode> used = Collections.newSetFromMap(new IdentityHashMap<>());

  private NeedsReader() {}

  /** Takes the user's modules. */
  static ModelNeeds read(ModuleNode root, List<TlaSource> sources) {
    Set<String> modules = Set.copyOf(Exprs.map(sources, TlaSource::name));
    NeedsReader reader = new NeedsReader();
    Stream.of(root.getOpDefs())
        .filter(
            it ->
                it.getArity() == 0
                    && it.getBody() != null
                    && TlaText.isIdentifier(it.getName().toString()))
        .filter(it -> modules.contains(it.getLocation().source()))
        .forEach(it -> reader.definitions.put(it.getName().toString(), it));
    return reader
        .needs(root)
        .code(sources.stream().map(it -> TlaText.code(it.text())).collect(Collectors.joining("\n")))
        .build();
  }

  private ImmutableModelNeeds.Builder needs(ModuleNode root) {
    ImmutableModelNeeds.Builder needs = ImmutableModelNeeds.builder();
    Optional<OpDefNode> spec = named("Spec", LevelConstants.TemporalLevel);
    Optional<OpDefNode> init = named("Init", LevelConstants.VariableLevel);
    Optional<OpDefNode> next = named("Next", LevelConstants.ActionLevel);
    if (spec.isPresent()) {
      needs.addBehaviour("SPECIFICATION " + spec.get().getName());
    } else if (init.isPresent() && next.isPresent()) {
      needs.addBehaviour("INIT " + init.get().getName(), "NEXT " + next.get().getName());
    }
    Stream.of(spec, init, next).flatMap(Optional::stream).forEach(this::markUsed);
    Stream.of(root.getConstantDecls())
        .forEach(constant -> needs.addConstants(constant.getName().toString()));
    definitions.forEach(
        (name, definition) -> {
          if (operatorOf(definition.getBody()).equals("$UnboundedChoose")) {
            needs.addConstants(name);
          } else if (definition.getLevel() == LevelConstants.VariableLevel
              && !used.contains(definition)
              && isPredicate(definition.getBody())) {
            needs.addInvariants(name);
          } else if (definition.getLevel() == LevelConstants.TemporalLevel
              && !used.contains(definition)
              && !describesBehaviour(definition)) {
            needs.addProperties(name);
          }
        });
    return needs;
  }

  /** The definition of that name, or else the first whose name ends so. */
  private Optional<OpDefNode> named(String ending, int level) {
    return Stream.concat(Stream.ofNullable(definitions.get(ending)), definitions.values().stream())
        .filter(it -> it.getLevel() == level && it.getName().toString().endsWith(ending))
        .findFirst();
  }

  /** As a second specification does, or a statement of fairness. */
  private boolean describesBehaviour(OpDefNode definition) {
    NeedsReader parts = new NeedsReader();
    parts.markUsed(definition);
    return named("Next", LevelConstants.ActionLevel).filter(parts.used::contains).isPresent()
        || parts.used.stream()
            .map(NeedsReader::operatorOf)
            .anyMatch(Set.of("$WF", "$SF")::contains);
  }

  private void markUsed(@Nullable SemanticNode node) {
    if (node == null || !used.add(node)) {
      return;
    }
    if (node instanceof OpApplNode) {
      markUsed(((OpApplNode) node).getOperator());
    }
    Stream.ofNullable(node.getChildren()).flatMap(Stream::of).forEach(this::markUsed);
  }

  private static boolean isPredicate(SemanticNode body) {
    if (body instanceof LetInNode) {
      return isPredicate(((LetInNode) body).getBody());
    } else if (!(body instanceof OpApplNode) || PREDICATES.contains(operatorOf(body))) {
      return body instanceof OpApplNode;
    }
    SymbolNode operator = ((OpApplNode) body).getOperator();
    return operator instanceof OpDefNode
        && !((OpDefNode) operator).getInRecursive()
        && ((OpDefNode) operator).getBody() != null
        && isPredicate(((OpDefNode) operator).getBody());
  }

  private static String operatorOf(SemanticNode node) {
    return node instanceof OpApplNode ? ((OpApplNode) node).getOperator().getName().toString() : "";
  }
}
