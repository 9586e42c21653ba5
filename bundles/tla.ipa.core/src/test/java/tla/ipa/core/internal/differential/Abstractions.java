package tla.ipa.core.internal.differential;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.language.expr.Exprs;

/**
 * Writes a spec's abstractions by leaving out what the analysis hides, which makes them right. One
 * flaw may then be put in, and as a rule makes them wrong.
 */
final class Abstractions {
  /** The mistakes that people make. */
  enum Flaw {
    NONE,
    MISSING_ACTION,
    /** The action is in another module's abstraction. */
    BORROWED_ACTION,
    MISSING_WRITE,
    MISSING_FOREIGN_WRITE,
    EXTRA_GUARD,
    /** A declared variable lets the action fire once only. */
    SINGLE_USE,
    NARROW_INIT,
    WRONG_MAP
  }

  private final Dice dice;
  private final Design design;
  private final Tracking tracking;
  private final Flaw flaw;
  private final Rule victim;
  private final String lender;
  private final Map<String, String> files = new TreeMap<>();
  private final Map<String, String> attachments = new HashMap<>();

  /** The flaw goes to one of the given actions. */
  Abstractions(Dice dice, Design design, Tracking tracking, Flaw flaw, List<Rule> victims) {
    this.dice = dice;
    this.design = design;
    this.tracking = tracking;
    this.flaw = flaw;
    List<Rule> suited = new ArrayList<>(victims);
    suited.removeIf(rule -> targets(rule, flaw == Flaw.MISSING_FOREIGN_WRITE).isEmpty());
    victim = dice.pick(suited.isEmpty() ? victims : suited);
    List<String> others = new ArrayList<>(design.modules);
    others.remove(victim.module);
    lender = dice.pick(others);
    design.modules.stream()
        .filter(
            module ->
                module.equals(victim.module)
                    || (flaw == Flaw.BORROWED_ACTION && module.equals(lender))
                    || dice.percent(85))
        .forEach(this::write);
  }

  /** The abstractions, and the composition under the given name. */
  Map<String, String> files(String composition) {
    Map<String, String> all = new TreeMap<>(files);
    all.put(composition, SpecText.composition(design, attachments));
    return all;
  }

  private void write(String module) {
    String name = "Abs" + module;
    String mirror = "at" + module;
    boolean flawed = module.equals(victim.module);
    boolean mirrors = canMirrorPhase(module) && dice.percent(45);
    Map<String, String> inits = new LinkedHashMap<>();
    if (mirrors) {
      inits.put(mirror, mirror + " = 0");
    }
    if (flawed && (flaw == Flaw.SINGLE_USE || flaw == Flaw.NARROW_INIT)) {
      inits.put("used", "used = FALSE" + (flaw == Flaw.NARROW_INIT ? " /\\ " + visibleTest() : ""));
    }
    Map<String, String> actions = new LinkedHashMap<>();
    List<String> map = new ArrayList<>();
    for (Rule rule : design.rulesOf(module)) {
      List<String> more = new ArrayList<>();
      if (mirrors && rule.home.equals(module)) {
        more.add(rule.fromPhase == Rule.ANY_PHASE ? "TRUE" : mirror + " = " + rule.fromPhase);
        more.add(mirror + "' = " + (rule.toPhase == Rule.ANY_PHASE ? mirror : rule.toPhase));
      }
      Optional<String> action =
          rule == victim ? flawedAction(more) : action(rule, view(module), more);
      action.ifPresent(body -> actions.put("Abs" + rule.name, body));
      boolean named = action.isPresent() && !(rule == victim && flaw == Flaw.WRONG_MAP);
      map.add(
          rule.name
              + " = "
              + SpecText.strings(named ? List.of("Abs" + rule.name) : List.of())
              + "\n");
    }
    if (flaw == Flaw.BORROWED_ACTION && module.equals(lender)) {
      action(victim, view(victim.module), List.of())
          .ifPresent(body -> actions.put("Borrowed", body));
    }
    addFaults(module, actions);
    if (mirrors) {
      mapFaults(module, actions.keySet(), map);
    }
    List<String> lines = new ArrayList<>(List.of("---- MODULE " + name + " ----", "EXTENDS Spec"));
    if (!inits.isEmpty()) {
      lines.add("VARIABLES " + String.join(", ", inits.keySet()));
      lines.add(name + "Init == " + String.join(" /\\ ", inits.values()));
    }
    actions.forEach((action, body) -> lines.add(action + " == " + body));
    lines.add(
        name + "Next == " + (actions.isEmpty() ? "FALSE" : String.join(" \\/ ", actions.keySet())));
    files.put(name + ".tla", String.join("\n", lines) + "\n" + SpecText.END);
    boolean mapped = mirrors || (flawed && flaw == Flaw.WRONG_MAP) || dice.percent(20);
    attachments.put(
        module,
        "abstraction = \""
            + name
            + ".tla\"\n"
            + (mapped ? "[modules." + module + ".map]\n" + String.join("", map) : ""));
  }

  private Optional<String> flawedAction(List<String> more) {
    View view = view(victim.module);
    switch (flaw) {
      case MISSING_ACTION:
      case BORROWED_ACTION:
        return Optional.empty();
      case MISSING_WRITE:
      case MISSING_FOREIGN_WRITE:
        for (String target : dice.some(1, targets(victim, flaw == Flaw.MISSING_FOREIGN_WRITE))) {
          view = view.withoutWritesTo(target);
        }
        break;
      case EXTRA_GUARD:
        // A guard with no write is no action, so no map could name it.
        if (action(victim, view, more).isPresent()) {
          more.add(visibleTest());
        }
        break;
      case SINGLE_USE:
        more.add("~used /\\ used' = TRUE");
        break;
      default:
        break;
    }
    return action(victim, view, more);
  }

  private Optional<String> action(Rule rule, View view, List<String> more) {
    List<String> last = new ArrayList<>(more);
    design.sideWrite.flatMap(side -> side.text(view)).ifPresent(last::add);
    return last.isEmpty() && rule.writeTexts(view).isEmpty()
        ? Optional.empty()
        : Optional.of(
            (rule.takesProcess ? "\\E p \\in P : " : "") + rule.body(view, design.network, last));
  }

  /** Any module may be given a copy of a fault, so each allows them all, on what is kept. */
  private void addFaults(String module, Map<String, String> actions) {
    // A network that is not sliced has no copies, and reading it here would make every run keep it.
    if (tracking.program().variableNames().contains("net") && !isKept("net")) {
      return;
    }
    design.faults.forEach(
        (fault, template) -> {
          for (String tag : design.network.tags()) {
            Rule copy = new Rule(fault + tag, module);
            copy.received = Optional.of(tag);
            copy.add(new Change(Network.slice(tag), template));
            action(copy, view(module), List.of()).ifPresent(body -> actions.put(copy.name, body));
          }
        });
  }

  /** A fault that no map names may match an action that moves a declared variable on. */
  private void mapFaults(String module, Set<String> actions, List<String> map) {
    tracking.modules().stream()
        .filter(running -> running.name().equals(module))
        .flatMap(running -> running.actionNames().stream())
        .filter(design.faults::containsKey)
        .forEach(
            fault -> {
              List<String> copies = Exprs.map(design.network.tags(), tag -> fault + tag);
              copies.retainAll(actions);
              map.add(fault + " = " + SpecText.strings(copies) + "\n");
            });
  }

  /** A declared variable can follow the phase if only the module's own actions set that. */
  private boolean canMirrorPhase(String module) {
    Cell phase =
        design.cells.stream().filter(cell -> cell.home.equals(module)).findFirst().orElseThrow();
    return design.rules.stream()
        .allMatch(
            rule ->
                rule.home.equals(module)
                    ? rule.module.equals(module)
                    : changes(rule).noneMatch(phase.name::equals));
  }

  private String visibleTest() {
    List<Term> probes = new ArrayList<>(design.probes);
    probes.removeIf(probe -> !view(victim.module).shows(probe));
    return probes.isEmpty() ? "FALSE" : dice.pick(probes) + dice.oneOf(" = 0", " # 1", " # 2");
  }

  private List<String> targets(Rule rule, boolean onlyForeign) {
    return changes(rule)
        .filter(view(rule.module)::showsWriteTo)
        .filter(target -> !onlyForeign || !isKept(target))
        .collect(Collectors.toList());
  }

  private static Stream<String> changes(Rule rule) {
    return rule.writes.values().stream()
        .flatMap(write -> write.changes.stream())
        .map(change -> change.target);
  }

  private View view(String module) {
    return new View(
        term -> term.reads.stream().allMatch(name -> isKept(name) || isPartOfForeign(module, name)),
        name ->
            isKept(name)
                || tracking.isForeign(module, name)
                || tracking.isForeign(module, Term.rootOf(name)));
  }

  /** Only a foreign write to the unsplit variable reads such a part, and it must keep its shape. */
  private boolean isPartOfForeign(String module, String name) {
    return !name.equals(Term.rootOf(name)) && tracking.isForeign(module, Term.rootOf(name));
  }

  private boolean isKept(String name) {
    return tracking.kept().contains(name) || tracking.kept().contains(Term.rootOf(name));
  }
}
