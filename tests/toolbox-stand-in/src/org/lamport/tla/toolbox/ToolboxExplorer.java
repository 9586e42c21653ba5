package org.lamport.tla.toolbox;

import java.util.function.Consumer;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.lamport.tla.toolbox.spec.Module;
import org.lamport.tla.toolbox.spec.Spec;
import org.lamport.tla.toolbox.tool.ToolboxHandle;
import org.lamport.tla.toolbox.tool.tlc.model.Model;
import org.lamport.tla.toolbox.tool.tlc.ui.editor.ModelEditor;

/** Lists the spec, its root module, its models, and one element that is none of these. */
public final class ToolboxExplorer extends ViewPart {
  private TreeViewer viewer;

  @Override
  public void createPartControl(Composite parent) {
    Spec spec = ToolboxHandle.getCurrentSpec();
    List<Object> elements =
        new ArrayList<>(List.of(spec, "modules", new Module(spec.getRootFile())));
    spec.launchFiles().forEach(file -> elements.add(new Model(spec, file)));
    viewer = new TreeViewer(parent);
    viewer.setContentProvider(new Flat());
    viewer.setInput(elements);
    viewer.addDoubleClickListener(event -> open(viewer.getStructuredSelection().getFirstElement()));
    MenuManager menu = new MenuManager();
    menu.setRemoveAllWhenShown(true);
    menu.addMenuListener(shown -> {
 shown.add(onModel("Run TLC", Model::runTlc));
 shown.add(onModel("Rename", Model::rename));
 shown.add(new Separator("additions"));
});
    viewer.getTree().setMenu(menu.createContextMenu(viewer.getTree()));
    getSite().registerContextMenu("toolbox.explorer.popup", menu, viewer);
    getSite().setSelectionProvider(viewer);
  }

  private org.eclipse.jface.action.Action onModel(String label, Consumer<Model> work) {
 return new org.eclipse.jface.action.Action(label) {
  @Override public void run() { work.accept((Model) viewer.getStructuredSelection().getFirstElement()); viewer.refresh(); }
 };
}

private void open(Object element) {
    if (element instanceof Model) {
      try {
        IDE.openEditor(
            getSite().getPage(), ((Model) element).getFile(), ModelEditor.class.getName());
      } catch (PartInitException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  @Override
  public void setFocus() {
    viewer.getTree().setFocus();
  }

  private static final class Flat extends ArrayContentProvider implements ITreeContentProvider {
    @Override
    public Object[] getChildren(Object element) {
      return new Object[0];
    }

    @Override
    public @Nullable Object getParent(Object element) {
      return null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return false;
    }
  }
}
