package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tla.ipa.core.internal.language.action.Program;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.type.Checks;

/** What ranges and conditions are found from: the steps that were seen, and the spec's words. */
final class DraftContext {
  final Evidence evidence;
  final Kinship kinship;
  final Vocabulary vocabulary;
  final ValueNames names;
  final RangeFinder ranges;

  /** What a condition may quantify over: the sets of choices, and the records in kept variables. */
  final List<Expr> quantifiedSets = new ArrayList<>();

  private final List<Expr> choiceSets;
  private final Map<Symbol, Set<String>> near = new HashMap<>();

  /** The examples are steps of the module. There must be one. */
  DraftContext(DraftedModule module, Evidence evidence, List<SeenStep> examples) {
    this.evidence = evidence;
    Program program = module.tracking.program();
    List<Expr> formulas =
        Exprs.map(program.actions().leaves(), it -> Checks.removedFrom(it.body()));
    formulas.add(module.project.spec().next());
    program.properties().forEach(property -> formulas.add(property.formula()));
    kinship = new Kinship(formulas);
    // What a bounded counter has reached says more about the model than about the protocol.
    Set<String> telling = Sets.difference(module.tracking.kept(), BoundedCounters.ofModel(program));
    vocabulary = new Vocabulary(formulas, module.actions, telling, kinship);
    names = new ValueNames(program, module.newText(), evidence, examples.get(0));
    choiceSets = new ArrayList<>(vocabulary.choiceSets);
    names.sets.stream().filter(set -> !isChoiceSet(set)).forEach(choiceSets::add);
    // A slice of a function or a record has no name, and no filter can stand for it.
    Set<String> whole = new LinkedHashSet<>(module.tracking.kept());
    program.variables().stream()
        .filter(
            variable -> !variable.name().equals(variable.whole()) && variable.tagTest().isEmpty())
        .forEach(slice -> whole.remove(slice.name()));
    KeptSets kept = new KeptSets(whole, choiceSets, evidence, names, examples);
    ranges = new RangeFinder(evidence, kinship, names, choiceSets, kept);
    quantifiedSets.addAll(choiceSets);
    kept.families.forEach(
        (family, seen) -> {
          if (!family.isSingle() && seen.stream().noneMatch(it -> names.fieldsOf(it).isEmpty())) {
            quantifiedSets.add(family.set());
          }
        });
    for (Sketch sketch : module.sketches) {
      sketch.ranges.forEach((choice, set) -> near.put(choice, kinship.namesIn(set)));
      sketch.sites.forEach(
          site ->
              site.holes.forEach((hole, concrete) -> near.put(hole, kinship.namesNear(concrete))));
    }
  }

  boolean isChoiceSet(Expr set) {
    return choiceSets.stream().anyMatch(known -> Alike.are(known, set));
  }

  /** The variables and constants that have to do with a choice. */
  Set<String> namesNear(Symbol choice) {
    return near.getOrDefault(choice, Set.of());
  }
}
