package tla.ipa.ui.widgets;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.ListDialog;
import org.eclipse.ui.handlers.IHandlerActivation;
import org.eclipse.ui.handlers.IHandlerService;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Reports;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.preferences.Preferences;

/** Small things that every view needs. */
public final class Ui {
  public static final String TITLE = "IPA for TLA+";

  private Ui() {}

  public static Display display() {
    return PlatformUI.getWorkbench().getDisplay();
  }

  /** Runs on the UI thread, unless the workbench closes first. */
  public static void later(Runnable work) {
    if (isOpen()) {
      display()
          .asyncExec(
              () -> {
                if (isOpen()) {
                  work.run();
                }
              });
    }
  }

  private static boolean isOpen() {
    return PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing();
  }

  public static IWorkbenchWindow window() {
    IWorkbenchWindow active = PlatformUI.getWorkbench().getActiveWorkbenchWindow();
    return active != null ? active : PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  public static IWorkbenchPage page() {
    return window().getActivePage();
  }

  public static Shell shell() {
    return window().getShell();
  }

  /** Tells the user why something could not be done. */
  public static void refuse(@Nullable String why) {
    MessageDialog.openError(shell(), TITLE, escape(String.valueOf(why)));
  }

  /** Asks for one of a list. Empty if the user cancels. */
  public static <T> Optional<T> choose(
      String title, String question, List<T> choices, Function<T, String> label) {
    ListDialog dialog = new ListDialog(shell());
    dialog.setTitle(title);
    dialog.setMessage(escape(question));
    dialog.setContentProvider(ArrayContentProvider.getInstance());
    dialog.setLabelProvider(
        new LabelProvider() {
          @Override
          public String getText(Object choice) {
            return label.apply(choices.get(choices.indexOf(choice)));
          }
        });
    dialog.setInput(choices);
    dialog.setInitialSelections(new Object[] {choices.get(0)});
    dialog.setHelpAvailable(false);
    return dialog.open() == Window.OK
        ? choices.stream().filter(Arrays.asList(dialog.getResult())::contains).findFirst()
        : Optional.empty();
  }

  /** Proposes a file beside a spec or a composition, with its name and this ending. */
  public static Optional<Path> askWhereToSave(String title, Path beside, String ending) {
    FileDialog dialog = new FileDialog(shell(), SWT.SAVE);
    dialog.setText(title);
    dialog.setOverwrite(true);
    dialog.setFilterPath(beside.resolveSibling("").toString());
    dialog.setFileName(FileNames.name(beside).replaceFirst("(?i)(\\.ipa\\.toml|\\.tla)$", ending));
    return Optional.ofNullable(dialog.open()).map(Path::of);
  }

  /** Makes any text fit for a label: it names no flag, and an ampersand is no mnemonic. */
  public static String escape(String text) {
    return Reports.forWindow(text).replace("&", "&&");
  }

  public static Button button(Composite parent, String label, Runnable onPress) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(label);
    // Later, because the work may dispose of the button.
    button.addListener(SWT.Selection, event -> later(onPress));
    return button;
  }

  public static Link link(Composite parent, String label, Runnable onClick) {
    Link link = new Link(parent, SWT.NONE);
    link.setText("<a>" + escape(label) + "</a>");
    link.addListener(SWT.Selection, event -> later(onClick));
    return link;
  }

  /** Runs on the UI thread whenever a preference changes, for as long as the owner exists. */
  public static void onPreferenceChange(Control owner, Runnable work) {
    IPropertyChangeListener listener = event -> laterFor(owner, work);
    Preferences.store().addPropertyChangeListener(listener);
    owner.addDisposeListener(event -> Preferences.store().removePropertyChangeListener(listener));
  }

  /** Runs after a theme has given the control another background, of which no event tells. */
  public static void onBackgroundChange(Control control, Runnable work) {
    AtomicReference<RGB> seen = new AtomicReference<>(control.getBackground().getRGB());
    control.addListener(
        SWT.Paint,
        event -> {
          RGB now = control.getBackground().getRGB();
          if (!now.equals(seen.getAndSet(now))) {
            laterFor(control, work);
          }
        });
  }

  /** Runs on the UI thread, unless the owner is disposed of first. */
  public static void laterFor(Control owner, Runnable work) {
    later(
        () -> {
          if (!owner.isDisposed()) {
            work.run();
          }
        });
  }

  /** Has a command do this while a part is active. */
  public static IHandlerActivation handle(IWorkbenchPart part, String command, Runnable work) {
    return part.getSite()
        .getService(IHandlerService.class)
        .activateHandler(
            command,
            new AbstractHandler() {
              @Override
              public @Nullable Object execute(ExecutionEvent event) {
                work.run();
                return null;
              }
            });
  }
}
