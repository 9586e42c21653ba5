package tla.ipa.ui.trace;

import static java.util.stream.Collectors.joining;

import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.viewers.CellLabelProvider;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;
import tla.ipa.core.Step;
import tla.ipa.core.TlaValue;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Words;

/** The cells of the trace. A change has a tint, bold text, a dot and a word. */
final class TraceLabels extends CellLabelProvider {
  private static final int LONGEST_VALUE = 400;
  private static final int LONGEST_EARLIER_VALUE = 30;

  @Override
  public void update(ViewerCell cell) {
    TraceRow row = (TraceRow) cell.getElement();
    boolean first = cell.getColumnIndex() == 0;
    boolean changed = row.change != TraceRow.Change.NONE;
    Control tree = cell.getControl();
    if (row.value == null) {
      cell.setText(
          first
              ? row.name + (row.inLoop ? " ↻  " : "  ") + row.step.action()
              : arguments(row.step) + origin(row));
      cell.setImage(first ? image(row.step) : null);
      cell.setForeground(first ? null : Palette.faintInk(tree));
    } else {
      cell.setText(first ? row.name : describe(row, row.value));
      cell.setImage(first && changed ? Icon.CHANGED.image() : null);
      cell.setForeground(row.change == TraceRow.Change.REMOVED ? Palette.faintInk(tree) : null);
    }
    cell.setBackground(
        changed ? Palette.blend(Palette.interaction(), tree.getBackground(), 18) : null);
    cell.setFont(
        changed && first
            ? JFaceResources.getFontRegistry().getBold(JFaceResources.DIALOG_FONT)
            : null);
  }

  /** In the second column, so that the first stays narrow. */
  private static String arguments(Step step) {
    return step.arguments().isEmpty()
        ? ""
        : step.arguments().entrySet().stream()
            .map(argument -> argument.getKey() + " = " + argument.getValue())
            .collect(joining(", ", "", " · "));
  }

  private static String origin(TraceRow row) {
    Step step = row.step;
    if (row.name.equals("1")) {
      return "initial state";
    }
    String changes = step.changed().isEmpty() ? "no change" : Words.list(step.changed());
    return step.module().map(it -> it + (step.abstracted() ? " (abstract): " : ": ")).orElse("")
        + changes;
  }

  private static Image image(Step step) {
    return step.module()
        .map(
            it ->
                Palette.badge(
                    Current.shown().analysis().map(a -> Palette.indexOf(a, it)).orElse(-1), it))
        .orElse(Icon.ACTION.image());
  }

  private static String describe(TraceRow row, TlaValue value) {
    String text = value.text();
    text = text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "…" : text;
    if (row.change == TraceRow.Change.ADDED || row.change == TraceRow.Change.REMOVED) {
      return row.change.word + ": " + text;
    }
    boolean brief = row.before != null && row.before.text().length() <= LONGEST_EARLIER_VALUE;
    return row.change == TraceRow.Change.CHANGED && row.before != null && brief
        ? text + "   (was " + row.before.text() + ")"
        : text;
  }
}
