package tla.ipa.ui;

import java.nio.file.Path;
import java.util.Objects;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.ui.plugin.AbstractUIPlugin;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import tla.ipa.core.workbench.FileNames;

/** The plug-in: its log, its preference store and its folder in the workspace. */
public final class IpaPlugin extends AbstractUIPlugin {
  public static final String ID = "tla.ipa.ui";

  private static @Nullable IpaPlugin instance;

  @Override
  public void start(BundleContext context) throws Exception {
    super.start(context);
    instance = this;
  }

  public static IpaPlugin get() {
    return Objects.requireNonNull(instance);
  }

  public static Path stateFolder() {
    return get().getStateLocation().toFile().toPath();
  }

  /** Returns the place in the state folder, below {@code kind}, that belongs to a user's file. */
  public static Path stateOf(String kind, Path file) {
    return stateFolder().resolve(kind).resolve(FileNames.keyOf(file));
  }

  public static void log(String message, Throwable cause) {
    get().getLog().log(new Status(IStatus.ERROR, ID, message, cause));
  }
}
