package tla.ipa.core.internal.assist.draft;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import tla.ipa.core.internal.analysis.Tracking;
import tla.ipa.core.internal.analysis.project.Project;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.language.action.ImmutableLeaf;
import tla.ipa.core.internal.language.action.Leaf;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.tlc.emit.ReadableText;

/** The module that is drafted, with a sketch of each action that others can observe. */
final class DraftedModule {
  final Project project;
  final Tracking tracking;
  final String name;
  final List<Leaf> actions;
  final List<Sketch> sketches = new ArrayList<>();
  final List<Site> sites = new ArrayList<>();

  /** Under the tracking, the module must be a learned one. Its draft reads the kept variables. */
  DraftedModule(
      Project project, Tracking tracking, String name, Set<String> kept, boolean opensBranches) {
    this.project = project;
    this.tracking = tracking;
    this.name = name;
    actions = actionsOf(tracking, name);
    Set<String> visible = Sets.union(kept, tracking.foreignWrites(name, actions));
    AtomicInteger numbers = new AtomicInteger();
    for (Leaf leaf : actions) {
      if (!Collections.disjoint(leaf.effects().writes().keySet(), visible)) {
        Sketch sketch = new Sketch(leaf, kept, visible, opensBranches, numbers::getAndIncrement);
        sketches.add(sketch);
        sites.addAll(sketch.sites);
      }
    }
  }

  static List<Leaf> actionsOf(Tracking tracking, String module) {
    return tracking.modules().stream()
        .filter(known -> known.name().equals(module))
        .findFirst()
        .orElseThrow()
        .actions();
  }

  /** All its actions, as they report to the sites. */
  List<Leaf> reporting() {
    return Exprs.map(
        actions,
        leaf ->
            sketches.stream()
                .filter(sketch -> sketch.leaf == leaf)
                .<Leaf>map(sketch -> ImmutableLeaf.copyOf(leaf).withBody(sketch.reporting()))
                .findFirst()
                .orElse(leaf));
  }

  /** For a file that extends the spec. */
  ReadableText newText() {
    return new ReadableText(project.program(), TlaSources.moduleName(project.sources().spec()));
  }
}
