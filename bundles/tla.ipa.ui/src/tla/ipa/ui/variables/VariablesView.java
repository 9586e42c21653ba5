package tla.ipa.ui.variables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.Action;
import tla.ipa.core.Analysis;
import tla.ipa.core.ModuleSummary;
import tla.ipa.core.Variable;
import tla.ipa.ui.commands.Menus;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.session.Signals;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.RowTree;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** The variables by class, and the chain of places that put the selected one in its class. */
public final class VariablesView extends ViewPart {
  private RowTree tree;
  private Sheet why;

  @Override
  public void createPartControl(Composite parent) {
    SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
    tree = new RowTree(sash, SWT.SINGLE);
    why = new Sheet(sash);
    sash.setWeights(new int[] {2, 3});
    sash.addListener(
        SWT.Resize,
        event ->
            sash.setOrientation(
                sash.getSize().x > sash.getSize().y ? SWT.HORIZONTAL : SWT.VERTICAL));
    tree.onPick(row -> row.as(Object.class).ifPresent(Signals.PICKED::send));
    tree.onOpen(row -> row.as(Variable.class).map(Variable::declaration).ifPresent(Editors::open));
    tree.viewer().addSelectionChangedListener(event -> explain());
    Item.contextMenu(
        tree.viewer().getTree(), menu -> selected().ifPresent(it -> Menus.addEdits(menu, it)));
    Signals.SHOWN.listen(sash, file -> refresh());
    Signals.PICKED.listen(
        sash,
        picked -> {
          if (!(picked instanceof Action)) {
            tree.select(row -> row.as(Object.class).equals(Optional.of(picked)));
          }
        });
    Ui.onPreferenceChange(sash, this::refresh);
    refresh();
  }

  @Override
  public void setFocus() {
    tree.viewer().getTree().setFocus();
  }

  private void refresh() {
    tree.show(Current.shown().analysis().map(VariablesView::rows).orElse(List.of()));
    explain();
  }

  private static List<Row> rows(Analysis analysis) {
    Map<String, Row> groups = new LinkedHashMap<>();
    List<Variable> variables = new ArrayList<>(analysis.variables());
    variables.sort(
        Comparator.comparing(Variable::kind)
            .thenComparing(it -> Palette.indexOf(analysis, it.module().orElse(""))));
    for (Variable variable : variables) {
      Row row = Row.of("", variable);
      if (variable.kept() && variable.kind() != Variable.Kind.INTERACTION) {
        row.detail("kept");
      } else if (variable.hideable() && variable.kind() != Variable.Kind.HIDDEN) {
        row.detail("only guards read it");
      }
      groups.computeIfAbsent(Words.kind(variable), key -> group(analysis, variable)).add(row);
    }
    return List.copyOf(groups.values());
  }

  private static Row group(Analysis analysis, Variable member) {
    String key = Words.kind(member);
    if (member.kind() != Variable.Kind.INTERNAL) {
      String kind = member.kind().name();
      String label = kind.charAt(0) + kind.substring(1).toLowerCase(Locale.ROOT);
      return new Row(key, label, Icon.of(member.kind()).image(), null).open();
    }
    String owner = member.module().orElse("");
    ModuleSummary module =
        analysis.modules().stream().filter(it -> it.name().equals(owner)).findFirst().orElse(null);
    return new Row(key, "I" + key.substring(1), Palette.badge(analysis, owner), module).open();
  }

  private Optional<Variable> selected() {
    return tree.selection().stream().flatMap(row -> row.as(Variable.class).stream()).findFirst();
  }

  private void explain() {
    why.fill(() -> selected().ifPresentOrElse(this::addChain, this::addPrimer));
  }

  private void addChain(Variable variable) {
    why.heading(Words.why(variable));
    why.chain(variable.why());
    why.line(
        Icon.NOTE,
        variable.kept()
            ? "Every run tracks it."
            : variable.kind() == Variable.Kind.LINKED
                ? "Each link tracks its own part of it."
                : "Runs that do not need it leave it out.",
        Optional.of(variable.declaration()));
  }

  private void addPrimer() {
    why.heading("Select a variable to see why it is in its class");
    why.line(
        Icon.INTERACTION,
        "Through an interaction variable one module affects another. Every run tracks it.",
        Optional.empty());
    why.line(
        Icon.INTERNAL,
        "An internal variable matters to one module only. The more there are, the less to check.",
        Optional.empty());
    why.line(Icon.UNREAD, "No action depends on an unread variable.", Optional.empty());
    why.line(
        Icon.UNREAD,
        "A hidden variable is in no run. The guards that read it are taken to allow every step.",
        Optional.empty());
  }
}
