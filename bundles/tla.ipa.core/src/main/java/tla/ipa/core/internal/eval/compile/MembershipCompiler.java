package tla.ipa.core.internal.eval.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tla.ipa.core.internal.eval.Evaluation;
import tla.ipa.core.internal.eval.value.EvaluationException;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Builtins;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.UnsupportedSpecException;

/** Compiles {@code x \in S} for the sets that TLC tests without listing them. */
final class MembershipCompiler {
  private final Compiler compiler;
  private final Map<Closure, Boolean> lazy = new HashMap<>();

  MembershipCompiler(Compiler compiler) {
    this.compiler = compiler;
  }

  /** Whether a test of membership should not list it. */
  boolean isTested(Closure set) {
    return isLazy(set) || compiler.sets.isRange(set);
  }

  /** Whether it may be too large to list, or infinite. */
  boolean isLazy(Closure set) {
    Closure head = compiler.names.open(set);
    Boolean known = lazy.get(head);
    if (known == null) {
      known = isLazyForm(head);
      lazy.put(head, known);
    }
    return known;
  }

  /**
   * The sides of a union or intersection in TLC's order. So {@code SUBSET S \cup {Nil}} never asks
   * whether Nil is a subset, which would fail.
   */
  List<Closure> listedFirst(Closure operation) {
    return isLazy(operation.arg(0)) && !isLazy(operation.last())
        ? List.of(operation.last(), operation.arg(0))
        : operation.args();
  }

  private boolean isLazyForm(Closure head) {
    Expr e = head.expr;
    switch (e.op()) {
      case FUNCTION_SET:
      case RECORD_SET:
      case PRODUCT:
        return true;
      case FILTER:
        return isLazy(head.arg(0));
      case IF:
      case CASE:
        return Conditional.branches(head).stream().anyMatch(this::isLazy);
      case APPLY:
        Closure function = compiler.names.open(head.arg(0));
        return function.expr.is(Op.FUNCTION)
            ? isLazyBody(function)
            : selectable(function, head).stream().anyMatch(this::isLazy);
      case BUILTIN:
        return isLazyOperator(head);
      default:
        return false;
    }
  }

  private boolean isLazyOperator(Closure head) {
    switch (head.expr.text()) {
      case "SUBSET":
      case Builtins.SUBSETS:
        return true;
      case "\\union":
        return isLazy(head.arg(0)) || isLazy(head.last());
      case "\\intersect":
        return isLazy(head.arg(0)) && isLazy(head.last());
      case "\\":
        return isLazy(head.arg(0));
      case "UNION":
        Closure sets = compiler.names.open(head.last());
        return sets.expr.is(Op.MAP)
            ? isLazyBody(sets)
            : sets.expr.is(Op.SET) ? sets.args().stream().anyMatch(this::isLazy) : isLazy(sets);
      case "DOMAIN":
        return compiler.functions.statedDomain(head.last()).isPresent();
      default:
        return SetCompiler.isNeverListed(head.expr);
    }
  }

  private boolean isLazyBody(Closure binder) {
    Binding[] any = new Binding[binder.expr.symbols().size()];
    Arrays.fill(any, compiler.newLocal("", compiler.newUnit(), false));
    return isLazy(binder.body(any));
  }

  /** The parts that an application may select from a record or a tuple that is written out. */
  private static List<Closure> selectable(Closure form, Closure application) {
    Expr key = application.expr.last();
    List<Closure> parts = new ArrayList<>(form.expr.is(Op.TUPLE) ? form.args() : List.of());
    for (int i = 0; form.expr.is(Op.RECORD) && i < form.expr.args().size(); i += 2) {
      if (!key.is(Op.STRING) || key.text().equals(form.expr.arg(i).text())) {
        parts.add(form.arg(i + 1));
      }
    }
    return parts;
  }

  /** Evaluates what TLC does when it meets the set, before any test, and so meets its errors. */
  Code operands(Closure set, Place place) {
    Code code =
        isTested(set)
            ? operandsOfForm(compiler.names.open(set), place)
            : compiler.compile(set, place);
    return set.uses().isConstant() ? Constant.of(code) : code;
  }

  private Code operandsOfForm(Closure head, Place place) {
    switch (head.expr.op()) {
      case FILTER:
        return operands(head.arg(0), place);
      case IF:
      case CASE:
        return Conditional.of(compiler, head, place, branch -> operands(branch, place));
      case APPLY:
        Closure function = compiler.names.open(head.arg(0));
        if (!function.expr.is(Op.FUNCTION)) {
          return FunctionCompiler.leavingErrorsToTlc(allOperands(function.args(), place));
        }
        Code argument = compiler.compile(head.last(), place);
        return operandsOfBody(
            function, (evaluation, frame) -> new int[] {argument.value(evaluation, frame)}, place);
      default:
        if (head.expr.isBuiltin("DOMAIN")) {
          return operands(compiler.functions.statedDomain(head.last()).orElseThrow(), place);
        }
        Closure parent = head.expr.isBuiltin("UNION") ? compiler.names.open(head.last()) : head;
        if (parent.expr.is(Op.MAP)) {
          return operandsOfBody(
              parent, compiler.sets.listing(FunctionCompiler.domainOf(parent), place), place);
        }
        return parent == head || parent.expr.is(Op.SET)
            ? allOperands(parent.args(), place)
            : operands(parent, place);
    }
  }

  private Code allOperands(List<Closure> sets, Place place) {
    Code[] parts = Exprs.map(sets, part -> operands(part, place)).toArray(new Code[0]);
    return (evaluation, frame) -> {
      for (Code part : parts) {
        part.value(evaluation, frame);
      }
      return Ids.TRUE;
    };
  }

  private Code operandsOfBody(Closure binder, Listing arguments, Place place) {
    Parameters parameters = new Parameters(compiler, binder, place);
    Code body = operands(parameters.body, place);
    return (evaluation, frame) -> {
      for (int argument : arguments.elements(evaluation, frame)) {
        parameters.bindChecked(evaluation, frame, argument);
        body.value(evaluation, frame);
      }
      return Ids.TRUE;
    };
  }

  Membership compile(Closure set, Place place) {
    if (!isTested(set)) {
      Code listed = compiler.compile(set, place);
      return (evaluation, frame, element) ->
          evaluation.values.sets.contains(listed.value(evaluation, frame), element);
    }
    Closure head = compiler.names.open(set);
    Membership test = form(head, place);
    if (!head.uses().isConstant() || head.expr.args().isEmpty() || compiler.sets.isRange(head)) {
      return test;
    }
    int site = -compiler.caches.newSite();
    return (evaluation, frame, element) -> {
      int known = evaluation.recent.get(site, element, 0);
      if (known == Ids.NONE) {
        known = Ids.of(test.contains(evaluation, frame, element));
        evaluation.recent.put(site, element, 0, known);
      }
      return known == Ids.TRUE;
    };
  }

  private Membership[] compileAll(List<Closure> sets, Place place) {
    return Exprs.map(sets, set -> compile(set, place)).toArray(new Membership[0]);
  }

  private Membership form(Closure head, Place place) {
    Values values = compiler.values;
    switch (head.expr.op()) {
      case FUNCTION_SET:
        return functions(compiler.compile(head.arg(0), place), compile(head.last(), place));
      case RECORD_SET:
        Fields fields = new Fields(values, head);
        return entries(fields.domain, compileAll(fields.contents, place), "a record");
      case PRODUCT:
        int indices = values.sets.interval(1, head.expr.args().size());
        return entries(indices, compileAll(head.args(), place), "a tuple");
      case FILTER:
        Membership domain = compile(head.arg(0), place);
        Local local = compiler.loops.localOf(head, 0, place);
        Code test = compiler.compile(head.body(local), place);
        return (evaluation, frame, element) -> {
          local.bind(frame, element);
          return domain.contains(evaluation, frame, element) && test.holds(evaluation, frame);
        };
      case IF:
      case CASE:
        Conditional choice = new Conditional(compiler, head, place);
        Membership[] branches = compileAll(Conditional.branches(head), place);
        return (evaluation, frame, element) ->
            branches[choice.choose(evaluation, frame)].contains(evaluation, frame, element);
      case APPLY:
        return application(head, place);
      default:
        return operator(head, place);
    }
  }

  private Membership application(Closure head, Place place) {
    Closure function = compiler.names.open(head.arg(0));
    if (!function.expr.is(Op.FUNCTION)) {
      Fields fields = new Fields(compiler.values, function);
      Code index = fields.indexOf(compiler.compile(head.last(), place));
      Membership[] parts = compileAll(fields.contents, place);
      return (evaluation, frame, element) ->
          parts[index.number(evaluation, frame)].contains(evaluation, frame, element);
    }
    Code argument = compiler.compile(head.last(), place);
    Parameters parameters = new Parameters(compiler, function, place);
    Membership body = compile(parameters.body, place);
    return (evaluation, frame, element) -> {
      parameters.bindChecked(evaluation, frame, argument.value(evaluation, frame));
      return body.contains(evaluation, frame, element);
    };
  }

  private Membership operator(Closure head, Place place) {
    Values values = compiler.values;
    switch (head.expr.text()) {
      case "Any":
        return (evaluation, frame, element) -> true;
      case "Real":
        Code failure = compiler.compile(head, place);
        return (evaluation, frame, element) -> failure.holds(evaluation, frame);
      case "Nat":
      case "Int":
      case "STRING":
        int infinite = Ids.infinite(head.expr.text());
        return (evaluation, frame, element) -> values.sets.contains(infinite, element);
      case "..":
        Code low = compiler.compile(head.arg(0), place);
        Code high = compiler.compile(head.last(), place);
        return (evaluation, frame, element) -> {
          int least = low.number(evaluation, frame);
          int most = high.number(evaluation, frame);
          return least <= most
              && isNumber(element)
              && least <= values.intOf(element)
              && values.intOf(element) <= most;
        };
      case "Seq":
        Membership item = compile(head.last(), place);
        return (evaluation, frame, element) ->
            isKind(values.isTuple(element), element, "a sequence")
                && all(item, evaluation, frame, element);
      case "SUBSET":
        Membership member = compile(head.last(), place);
        return (evaluation, frame, element) ->
            values.sets.sizeOf(element) == 0 || all(member, evaluation, frame, element);
      case Builtins.SUBSETS:
        Code size = compiler.compile(head.arg(0), place);
        Membership chosen = compile(head.last(), place);
        return (evaluation, frame, element) ->
            values.sets.sizeOf(element) == size.number(evaluation, frame)
                && all(chosen, evaluation, frame, element);
      case "\\union":
        return any(compileAll(listedFirst(head), place));
      case "\\intersect":
      case "\\":
        Membership[] sides = compileAll(head.args(), place);
        boolean inRight = head.expr.isBuiltin("\\intersect");
        return (evaluation, frame, element) ->
            sides[0].contains(evaluation, frame, element)
                && sides[1].contains(evaluation, frame, element) == inRight;
      case "UNION":
        Closure sets = compiler.names.open(head.last());
        if (sets.expr.is(Op.SET) && !areComparable(sets.args())) {
          return (evaluation, frame, element) -> {
            throw EvaluationException.error(
                "an infinite set cannot be compared with the others in this UNION");
          };
        }
        return sets.expr.is(Op.SET)
            ? anyInUnknownOrder(compileAll(sets.args(), place))
            : sets.expr.is(Op.MAP)
                ? inSome(sets, place)
                : inSome(compiler.sets.listing(sets, place));
      case "DOMAIN":
        return compile(compiler.functions.statedDomain(head.last()).orElseThrow(), place);
      default:
        throw new UnsupportedSpecException(head.expr.position(), head.expr.text());
    }
  }

  /** Whether TLC may be able to sort them. It compares Nat and Int with each other alone. */
  private boolean areComparable(List<Closure> sets) {
    List<Expr> heads = Exprs.map(sets, set -> compiler.names.open(set).expr);
    return heads.stream().noneMatch(head -> head.isBuiltin("Nat") || head.isBuiltin("Int"))
        || heads.stream()
            .noneMatch(
                head -> head.is(Op.SET) || head.isBuiltin("..") || head.isBuiltin("BOOLEAN"));
  }

  private Membership inSome(Closure map, Place place) {
    Listing indices = compiler.sets.listing(FunctionCompiler.domainOf(map), place);
    Parameters parameters = new Parameters(compiler, map, place);
    Membership body = compile(parameters.body, place);
    return (evaluation, frame, element) -> {
      for (int index : indices.elements(evaluation, frame)) {
        parameters.bind(frame, index);
        if (body.contains(evaluation, frame, element)) {
          return true;
        }
      }
      return false;
    };
  }

  private static Membership inSome(Listing sets) {
    return (evaluation, frame, element) ->
        IntStream.of(sets.elements(evaluation, frame))
            .anyMatch(set -> evaluation.values.sets.contains(set, element));
  }

  private Membership functions(Code domain, Membership range) {
    Values values = compiler.values;
    return (evaluation, frame, element) -> {
      int wanted = domain.value(evaluation, frame);
      return isKind(values.isFunction(element), element, "a function")
          && compiler.equal(values.functions.domain(element), wanted)
          && all(range, evaluation, frame, element);
    };
  }

  private Membership entries(int domain, Membership[] ranges, String kind) {
    Values values = compiler.values;
    int firstKey = values.child(domain, 0);
    return (evaluation, frame, element) -> {
      boolean alike =
          values.isFunction(element)
              && (values.size(element) == 0
                  || Ids.isString(values.functions.keyAt(element, 0)) == Ids.isString(firstKey));
      boolean inside = isKind(alike, element, kind) && values.functions.domain(element) == domain;
      for (int i = 0; inside && i < ranges.length; i++) {
        inside = ranges[i].contains(evaluation, frame, values.child(element, i));
      }
      return inside;
    };
  }

  private static Membership any(Membership[] sets) {
    return (evaluation, frame, element) -> {
      for (Membership set : sets) {
        if (set.contains(evaluation, frame, element)) {
          return true;
        }
      }
      return false;
    };
  }

  /** TLC sorts the sets first, so it may find the element before it comes to one that fails. */
  private static Membership anyInUnknownOrder(Membership[] sets) {
    Membership some = any(sets);
    return (evaluation, frame, element) -> {
      try {
        return some.contains(evaluation, frame, element);
      } catch (EvaluationException e) {
        throw FunctionCompiler.leftToTlc(e);
      }
    };
  }

  private static boolean all(Membership set, Evaluation evaluation, int[] frame, int parent) {
    Values values = evaluation.values;
    for (int i = 0, size = values.size(parent); i < size; i++) {
      if (!set.contains(evaluation, frame, values.child(parent, i))) {
        if (values.symmetry.isOn()) {
          values.symmetry.skipped(
              values.children(parent),
              i + 1,
              parent,
              part -> set.contains(evaluation, frame, part));
        }
        return false;
      }
    }
    return true;
  }

  private boolean isNumber(int element) {
    return isKind(compiler.values.isNumber(element), element, "an integer");
  }

  /** Only an untyped model value is plainly outside a set of another kind. */
  private boolean isKind(boolean is, int element, String kind) {
    if (!is && !Ids.isUntypedModelValue(element)) {
      throw compiler.values.notA(kind, element);
    }
    return is;
  }
}
