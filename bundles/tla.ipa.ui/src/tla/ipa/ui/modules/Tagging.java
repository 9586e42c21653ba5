package tla.ipa.ui.modules;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.util.LocalSelectionTransfer;
import org.eclipse.jface.viewers.ViewerDropAdapter;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSourceAdapter;
import org.eclipse.swt.dnd.DragSourceEvent;
import org.eclipse.swt.dnd.DragSourceListener;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.dnd.TransferData;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Action;
import tla.ipa.core.ModuleSummary;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Row;
import tla.ipa.ui.widgets.RowTree;
import tla.ipa.ui.widgets.Ui;

/** Tags the actions that are dragged onto a module, and untags those dragged onto "Untagged". */
final class Tagging extends ViewerDropAdapter {
  private static final LocalSelectionTransfer TRANSFER = LocalSelectionTransfer.getTransfer();

  private List<Action> dragged = List.of();

  private Tagging(RowTree tree) {
    super(tree.viewer());
    // The order is the spec's, so there is no dropping between rows.
    setFeedbackEnabled(false);
  }

  static void install(RowTree tree) {
    Tagging drop = new Tagging(tree);
    Transfer[] transfers = {TRANSFER};
    DragSourceListener drag =
        new DragSourceAdapter() {
          @Override
          public void dragStart(DragSourceEvent event) {
            drop.dragged = ModuleRows.actionsAmong(tree.selection());
            TRANSFER.setSelection(tree.viewer().getSelection());
            event.doit = !drop.dragged.isEmpty();
          }

          @Override
          public void dragFinished(DragSourceEvent event) {
            drop.dragged = List.of();
            TRANSFER.setSelection(null);
          }
        };
    tree.viewer().addDragSupport(DND.DROP_MOVE, transfers, drag);
    tree.viewer().addDropSupport(DND.DROP_MOVE, transfers, drop);
  }

  @Override
  public boolean validateDrop(@Nullable Object target, int operation, TransferData type) {
    return target != null && !dragged.isEmpty();
  }

  @Override
  public boolean performDrop(Object data) {
    List<Action> leaves = dragged;
    Optional<ModuleSummary> module = ModuleRows.moduleOf((Row) getCurrentTarget());
    // Later, since no dialog may open while the drag holds the pointer.
    Ui.later(
        () ->
            Current.shown()
                .analysis()
                .ifPresent(
                    analysis ->
                        module.ifPresentOrElse(
                            it -> Compositions.tag(analysis, leaves, it.name()),
                            () -> Compositions.untag(analysis, leaves))));
    return true;
  }
}
