package tla.ipa.core.internal.language.spec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.InputException;
import tla.ipa.core.Position;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.ImmutableName;
import tla.ipa.core.internal.language.expr.Definition;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Interrupts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Substitution;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;
import tla2sany.semantic.APSubstInNode;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.StringNode;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.semantic.ThmOrAssumpDefNode;
import tla2sany.st.TreeNode;

/**
 * Turns SANY's nodes into our expressions. Names are resolved as TLC resolves them, so INSTANCE
 * substitutions and the model's overrides leave no trace.
 */
final class Translator {
  private final ModuleStage stage;
  private final Overrides overrides;
  private final JavaOverrides java;
  private final Forms forms = new Forms(this);
  private final Environment top = new Environment(new InstanceScope(Map.of(), ""), "");
  private final Set<SymbolNode> moduleLevel = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Definition> unfinished = new ArrayDeque<>();
  private final Set<Definition> recursive = new HashSet<>();

  Translator(ModuleStage stage, Overrides overrides, JavaOverrides java, List<ModuleNode> modules) {
    this.java = java;
    this.stage = stage;
    this.overrides = overrides;
    modules.forEach(this::addDefinitions);
  }

  private void addDefinitions(ModuleNode module) {
    moduleLevel.addAll(List.of(module.getOpDefs()));
    Stream.of(module.getInnerModules()).forEach(this::addDefinitions);
  }

  /** The meaning of a module-level name that takes no arguments. */
  Expr reference(SymbolNode name) {
    return apply(name, List.of(), top, position(name));
  }

  Expr translate(ExprNode node) {
    return translate(node, top);
  }

  @Nullable Position position(SemanticNode node) {
    return stage.position(node.getLocation());
  }

  /** None inside a bundled module, so that a message names the user's call. */
  @Nullable Position usersPosition(SemanticNode node) {
    return stage.isBundled(node.getLocation().source()) ? null : position(node);
  }

  /** The name in a definition or declaration. */
  Position namePosition(SymbolNode node) {
    TreeNode tree = node.getTreeNode();
    TreeNode name = tree;
    while (name.heirs() != null && name.heirs().length > 0) {
      TreeNode[] parts = name.heirs();
      name = parts.length > 1 && "LOCAL".equals(parts[0].getImage()) ? parts[1] : parts[0];
    }
    Position at = stage.position(name.getLocation());
    return Objects.requireNonNull(at != null ? at : position(node));
  }

  Expr translate(SemanticNode node, Environment env) {
    Interrupts.check();
    Position at = usersPosition(node);
    switch (node.getKind()) {
      case ASTConstants.NumeralKind:
        NumeralNode numeral = (NumeralNode) node;
        return Expr.leaf(
            Op.NUMBER,
            numeral.useVal() ? Integer.toString(numeral.val()) : numeral.bigVal().toString(),
            at);
      case ASTConstants.DecimalKind:
        return Expr.leaf(Op.NUMBER, node.toString(), at);
      case ASTConstants.StringKind:
        return Expr.leaf(Op.STRING, stage.literal(((StringNode) node).getRep().toString()), at);
      case ASTConstants.AtNodeKind:
        return Expr.local(env.at()).at(at);
      case ASTConstants.LabelKind:
        return translate(((LabelNode) node).getBody(), env);
      case ASTConstants.LetInKind:
        return let((LetInNode) node, env).at(at);
      case ASTConstants.SubstInKind:
        SubstInNode instance = (SubstInNode) node;
        return translate(
            instance.getBody(), env.enter(instance.getSubsts(), s -> translate(s.getExpr(), env)));
      case ASTConstants.APSubstInKind:
        APSubstInNode theorem = (APSubstInNode) node;
        return translate(
            theorem.getBody(), env.enter(theorem.getSubsts(), s -> translate(s.getExpr(), env)));
      case ASTConstants.OpArgKind:
        SymbolNode operator = ((OpArgNode) node).getOp();
        return Substitution.operator(operator.getArity(), args -> apply(operator, args, env, at));
      case ASTConstants.OpApplKind:
        OpApplNode application = (OpApplNode) node;
        if (Forms.isSpecial(application)) {
          return forms.special(application, env).at(at);
        }
        boolean enabled = application.getOperator().getName().toString().equals("ENABLED");
        return apply(
            application.getOperator(),
            all(application.getArgs(), enabled ? env.underEnabled() : env),
            env,
            at);
      default:
        throw new UnsupportedSpecException(at, "this is not an expression that can be evaluated");
    }
  }

  List<Expr> all(SemanticNode[] nodes, Environment env) {
    return Exprs.map(Arrays.asList(nodes), node -> translate(node, env));
  }

  private Expr apply(SymbolNode name, List<Expr> args, Environment env, @Nullable Position at) {
    Expr meaning = env.meaning(name);
    if (meaning != null) {
      Expr applied = Substitution.applied(meaning, args);
      return applied.is(Op.VARIABLE) || applied.is(Op.LOCAL) ? applied.at(at) : applied;
    }
    if (name.getKind() == ASTConstants.VariableDeclKind) {
      return Expr.leaf(Op.VARIABLE, name.getName().toString(), at);
    }
    if (name.getKind() == ASTConstants.BuiltInKind) {
      return Forms.operator(name.getName().toString(), args, env).at(at);
    }
    Assignment assignment = overrides.of(name);
    if (assignment != null) {
      return overridden(name, assignment, args, env, at);
    }
    if (name instanceof ThmOrAssumpDefNode) {
      ThmOrAssumpDefNode theorem = (ThmOrAssumpDefNode) name;
      return Substitution.applied(operator(theorem.getParams(), theorem.getBody(), env), args);
    }
    if (name instanceof OpDefNode) {
      return defined((OpDefNode) name, args, env).at(at);
    }
    throw new InputException(
        position(name), "the model gives no value to the constant " + name.getName());
  }

  private Expr overridden(
      SymbolNode name,
      Assignment assignment,
      List<Expr> args,
      Environment env,
      @Nullable Position at) {
    if (assignment.definition().isEmpty()) {
      return overrides.constants().use(assignment, args).at(at);
    }
    SymbolNode target = overrides.resolve(assignment.definition().get());
    Assignment again = overrides.of(target);
    if (again != null && again.definition().isPresent()) {
      throw new InputException(
          assignment.name().position(),
          "the replacement " + target.getName() + " is itself replaced");
    }
    if (name instanceof OpDefNode && !java.replaces((OpDefNode) name)) {
      // Keeps the name, by which a composition may know it as an action.
      return call(
              name,
              parameters(((OpDefNode) name).getParams()),
              args,
              env,
              (inner, parameters) ->
                  apply(
                      target,
                      Exprs.map(parameters, Substitution::reference),
                      inner,
                      position(target)))
          .at(at);
    }
    return apply(target, args, env, at);
  }

  private Expr defined(OpDefNode node, List<Expr> args, Environment env) {
    String builtin = java.builtinName(node);
    if (builtin != null) {
      return Expr.of(Op.BUILTIN, builtin, args, null);
    }
    if (evaluatesDefinition(node) && args.get(0).is(Op.STRING)) {
      Expr name = args.get(0);
      Position at = Objects.requireNonNullElseGet(name.position(), () -> namePosition(node));
      SymbolNode named = overrides.resolve(ImmutableName.of(name.text(), at));
      if (named.getArity() > 0) {
        throw new InputException(at, name.text() + " must take no arguments");
      }
      return reference(named);
    }
    if (!moduleLevel.contains(node)) {
      // A LAMBDA, or a definition of an INSTANCE inside a LET: either may use local names.
      return Substitution.applied(operator(node.getParams(), node.getBody(), env), args);
    }
    return call(
        node,
        parameters(node.getParams()),
        args,
        env,
        (inner, parameters) ->
            translate(node.getBody(), bind(node.getParams(), parameters, inner)));
  }

  private boolean evaluatesDefinition(OpDefNode node) {
    OpDefNode source = original(node);
    return source.getName().toString().equals("TLCEvalDefinition")
        && stage.isBundled(source.getLocation().source());
  }

  private Expr call(
      SymbolNode node,
      List<Symbol> own,
      List<Expr> args,
      Environment env,
      BiFunction<Environment, List<Symbol>, Expr> body) {
    InstanceScope scope = env.scope();
    Definition definition = scope.definitions().get(node);
    if (definition == null) {
      String name = node.getName().toString();
      OpDefNode source = original((OpDefNode) node);
      List<Symbol> parameters = new ArrayList<>(scope.captured());
      parameters.addAll(own);
      definition =
          new Definition(
              scope.prefix() + name,
              parameters,
              namePosition(source),
              Objects.requireNonNull(position(source)));
      scope.definitions().put(node, definition);
      if (source != node || scope != top.scope()) {
        definition.markInstantiated();
      }
      if (((OpDefNode) node).getInRecursive()) {
        recursive.add(definition);
      }
      unfinished.push(definition);
      Expr meaning =
          body.apply(new Environment(scope, name.substring(0, name.lastIndexOf('!') + 1)), own);
      unfinished.pop();
      definition.define(meaning, recursive.contains(definition));
    } else {
      markCycle(definition);
    }
    List<Expr> all = Exprs.map(scope.captured(), Substitution::reference);
    all.addAll(args);
    return Expr.call(definition, all);
  }

  /** An override can close a cycle that no RECURSIVE declares. */
  private void markCycle(Definition called) {
    for (Definition open : unfinished) {
      if (recursive.contains(open)) {
        return;
      }
      if (open == called) {
        recursive.add(called);
      }
    }
  }

  /** The definition as it was written, before any INSTANCE. */
  static OpDefNode original(OpDefNode node) {
    OpDefNode source = node;
    while (source.getSource() != source) {
      source = source.getSource();
    }
    return source;
  }

  private Expr let(LetInNode node, Environment env) {
    List<Symbol> symbols = new ArrayList<>();
    List<OpDefNode> definitions = new ArrayList<>();
    Environment inner = env;
    for (OpDefNode definition : node.getLets()) {
      if (definition.getBody() != null
          && definition.getSource() == definition
          && !definitions.contains(definition)) {
        Symbol symbol =
            Symbol.defined(
                definition.getName().toString(), definition.getArity(), position(definition));
        symbols.add(symbol);
        definitions.add(definition);
        inner = inner.with(definition, higherOrderReference(symbol, definition));
      }
    }
    List<Expr> values = new ArrayList<>();
    for (OpDefNode definition : definitions) {
      values.add(operator(definition.getParams(), definition.getBody(), inner));
    }
    return Lets.nest(symbols, values, translate(node.getBody(), inner));
  }

  private static Expr higherOrderReference(Symbol symbol, OpDefNode definition) {
    List<Symbol> parameters = parameters(definition.getParams());
    return Substitution.lambda(
        parameters, Expr.local(symbol, Exprs.map(parameters, Substitution::reference)));
  }

  private Expr operator(FormalParamNode[] formals, SemanticNode body, Environment env) {
    List<Symbol> parameters = parameters(formals);
    return Substitution.lambda(parameters, translate(body, bind(formals, parameters, env)));
  }

  private static List<Symbol> parameters(FormalParamNode @Nullable [] formals) {
    return formals == null
        ? List.of()
        : Exprs.map(
            List.of(formals),
            formal -> Symbol.defined(formal.getName().toString(), formal.getArity(), null));
  }

  private static Environment bind(
      FormalParamNode[] formals, List<Symbol> parameters, Environment env) {
    Environment inner = env;
    for (int i = 0; i < parameters.size(); i++) {
      inner = inner.with(formals[i], Substitution.reference(parameters.get(i)));
    }
    return inner;
  }
}
