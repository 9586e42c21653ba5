package tla.ipa.ui.modules;

import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import tla.ipa.core.Analysis;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.core.workbench.Snapshot;
import tla.ipa.ui.edit.Compositions;
import tla.ipa.ui.host.Editors;
import tla.ipa.ui.session.Current;
import tla.ipa.ui.widgets.Ui;

/** Names the composition and its model, and lets the user pick others. */
final class Header {
  private final Chooser compositions;
  private final Chooser models;

  Header(Composite parent) {
    Composite area = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(10, 6).spacing(8, 3).applyTo(area);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(area);
    Ui.link(area, "Composition", () -> Current.shown().file().ifPresent(Editors::open))
        .setToolTipText("Open the composition as text");
    compositions = new Chooser(area, FileNames::name, Current.shown()::show);
    Ui.link(
            area,
            "Model",
            () -> Current.shown().analysis().map(Analysis::model).ifPresent(Editors::open))
        .setToolTipText("Open the model");
    models = new Chooser(area, FileNames::model, Compositions::useModel);
  }

  void show(Snapshot snapshot) {
    compositions.show(snapshot.compositions(), Optional.of(snapshot.file()));
    models.show(snapshot.models(), snapshot.analysis().map(Analysis::model));
  }
}
