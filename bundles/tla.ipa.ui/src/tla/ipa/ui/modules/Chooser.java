package tla.ipa.ui.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import tla.ipa.ui.widgets.Ui;

/** A drop-down list of files. */
final class Chooser {
  private final Combo combo;
  private final Function<Path, String> label;
  private final List<Path> files = new ArrayList<>();

  Chooser(Composite parent, Function<Path, String> label, Consumer<Path> onChoice) {
    this.label = label;
    combo = new Combo(parent, SWT.READ_ONLY);
    // On GTK, a list that inherits its background opens as dark grey on black.
    combo.setBackground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    combo.setForeground(parent.getDisplay().getSystemColor(SWT.COLOR_LIST_FOREGROUND));
    GridDataFactory.fillDefaults().grab(true, false).hint(80, SWT.DEFAULT).applyTo(combo);
    // A wheel that passes over the list must not change the user's composition.
    combo.addListener(SWT.MouseWheel, event -> event.doit = false);
    combo.addListener(
        SWT.Selection,
        event -> {
          Path chosen = files.get(combo.getSelectionIndex());
          Ui.later(() -> onChoice.accept(chosen));
        });
  }

  void show(List<Path> choices, Optional<Path> chosen) {
    List<Path> all = new ArrayList<>(choices);
    chosen.filter(file -> !all.contains(file)).ifPresent(all::add);
    if (!all.equals(files)) {
      files.clear();
      files.addAll(all);
      combo.setItems(files.stream().map(label).toArray(String[]::new));
    }
    chosen.map(files::indexOf).ifPresentOrElse(combo::select, combo::deselectAll);
  }
}
