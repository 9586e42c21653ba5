package tla.ipa.ui.manual;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.part.ViewPart;
import tla.ipa.core.workbench.ManualPage;
import tla.ipa.ui.host.PageViewer;
import tla.ipa.ui.host.Sheet;
import tla.ipa.ui.session.Background;
import tla.ipa.ui.widgets.Item;
import tla.ipa.ui.widgets.Ui;

/** Shows the manual, a page at a time. */
public final class ManualView extends ViewPart implements PageViewer {
  private final Deque<String> history = new ArrayDeque<>();
  private final Item back = new Item("Back", this::goBack);
  private Sheet sheet;

  @Override
  public void createPartControl(Composite parent) {
    sheet = new Sheet(parent);
    IToolBarManager tools = getViewSite().getActionBars().getToolBarManager();
    back.setToolTipText("The page before");
    tools.add(back);
    tools.add(new Separator());
    tools.add(new Item("Contents", () -> show(ManualPage.CONTENTS)));
    show(ManualPage.CONTENTS);
  }

  @Override
  public void setFocus() {
    sheet.body().forceFocus();
  }

  @Override
  public void show(String place) {
    URI address = URI.create(place);
    if (address.isAbsolute()) {
      Program.launch(place);
      return;
    }
    history.push(place);
    back.setEnabled(history.size() > 1);
    Background.quietly(
        () -> ManualPage.at(address.getPath()),
        page -> {
          if (!sheet.control().isDisposed() && place.equals(history.peek())) {
            layOut(page, address);
          }
        },
        refusal -> Ui.refuse(refusal.getMessage()));
  }

  private void layOut(Optional<ManualPage> page, URI address) {
    Map<String, Control> anchors = new HashMap<>();
    sheet.fill(
        () ->
            page.ifPresentOrElse(
                it -> anchors.putAll(new PageLayout(sheet, it, this::show).add()),
                () ->
                    sheet.text(
                        address.getPath() + " is in the source tree, and not in the manual.")));
    sheet.scrollToTop();
    Optional.ofNullable(anchors.get(address.getFragment())).ifPresent(sheet::scrollTo);
  }

  private void goBack() {
    history.pop();
    show(history.pop());
  }
}
