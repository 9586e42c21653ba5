package tla.ipa.core.internal.language.action;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Facts;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;

/** What an action in normal form reads, guards on and writes. Each map gives a first mention. */
public final class Effects {
  private final Map<String, Expr> guards = new LinkedHashMap<>();
  private final Map<String, List<Expr>> assignments = new LinkedHashMap<>();
  private final Map<String, Expr> keeps = new HashMap<>();
  private final Map<String, Expr> opaque = new LinkedHashMap<>();
  private final Map<String, Expr> primedInGuards = new LinkedHashMap<>();
  private final Map<String, Map<String, Expr>> sources = new HashMap<>();

  private Effects(Expr body) {
    for (Expr part : ActionParts.parts(body)) {
      if (part.is(Op.ASSIGN)) {
        assignments.computeIfAbsent(part.text(), variable -> new ArrayList<>()).add(part);
      } else if (part.is(Op.KEEP)) {
        keeps.putIfAbsent(part.text(), part);
      } else {
        part.facts().reads().forEach(guards::putIfAbsent);
        part.facts().primed().forEach(primedInGuards::putIfAbsent);
        if (part.is(Op.OPAQUE)) {
          part.facts().primed().forEach(opaque::putIfAbsent);
        }
      }
    }
    primedInGuards.forEach(
        (variable, mention) -> readPrimed(variable, mention, guards, new HashSet<>()));
    for (String variable : writes().keySet()) {
      Map<String, Expr> read = new LinkedHashMap<>();
      readValues(variable, read, new HashSet<>(Set.of(variable)));
      sources.put(variable, read);
    }
  }

  public static Effects of(Expr body) {
    return new Effects(body);
  }

  /** The variables that can disable a step or stop TLC. */
  public Map<String, Expr> guards() {
    return Collections.unmodifiableMap(guards);
  }

  /** The variables that a step may change. */
  public Map<String, Expr> writes() {
    Map<String, Expr> writes = new LinkedHashMap<>();
    assignments.forEach((variable, all) -> writes.put(variable, all.get(0)));
    opaque.forEach(writes::putIfAbsent);
    return writes;
  }

  public List<Expr> assignmentsTo(String variable) {
    return assignments.getOrDefault(variable, List.of());
  }

  /** What the variable's new value is computed from. */
  public Map<String, Expr> sourcesOf(String variable) {
    return sources.getOrDefault(variable, Map.of());
  }

  /** The guards and the sources of every write. */
  public Set<String> reads() {
    Set<String> reads = new TreeSet<>(guards.keySet());
    sources.values().forEach(read -> reads.addAll(read.keySet()));
    return reads;
  }

  /** As {@link #reads}, less the variables that are read only to compute their own next value. */
  public Set<String> uses() {
    Set<String> uses = new TreeSet<>(guards.keySet());
    sources.forEach(
        (written, read) -> uses.addAll(Sets.difference(read.keySet(), Set.of(written))));
    return uses;
  }

  /** The variables whose next value a guard, or a write to one of the given variables, reads. */
  public Map<String, Expr> primedReads(Predicate<String> written) {
    Map<String, Expr> primed = new LinkedHashMap<>(primedInGuards);
    assignments.forEach(
        (variable, all) -> {
          if (written.test(variable)) {
            all.forEach(
                assignment -> assignment.last().facts().primed().forEach(primed::putIfAbsent));
          }
        });
    return primed;
  }

  Set<String> allPrimedReads() {
    return primedReads(variable -> true).keySet();
  }

  /** The variables that a part which the analysis cannot follow may set. */
  public Set<String> opaque() {
    return Collections.unmodifiableSet(opaque.keySet());
  }

  private void readValues(String variable, Map<String, Expr> into, Set<String> seen) {
    for (Expr assignment : assignmentsTo(variable)) {
      Facts value = assignment.last().facts();
      value.reads().forEach(into::putIfAbsent);
      value.primed().forEach((primed, mention) -> readPrimed(primed, mention, into, seen));
    }
  }

  /** A read of x' reads what x' was computed from. */
  private void readPrimed(String variable, Expr mention, Map<String, Expr> into, Set<String> seen) {
    if (keeps.containsKey(variable)
        || opaque.containsKey(variable)
        || !assignments.containsKey(variable)) {
      into.putIfAbsent(variable, mention);
    }
    if (seen.add(variable)) {
      readValues(variable, into, seen);
    }
  }
}
