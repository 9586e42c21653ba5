package tla.ipa.ui.workspace;

import static java.util.stream.Collectors.toList;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.osgi.framework.Bundle;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.IpaPlugin;

/**
 * All that is known of the TLA+ Toolbox. Its bundles cannot be compiled against, so this goes by
 * names and reflection. In any other host every answer is empty.
 */
public final class Toolbox {
  private static final String BUNDLE = "org.lamport.tla.toolbox";
  private static final String TLC_BUNDLE = "org.lamport.tlatools";

  public static final String EDITOR = BUNDLE + ".editor.basic.TLAEditorAndPDFViewer";

  public static final String MODEL_EDITOR = BUNDLE + ".tool.tlc.ui.editor.ModelEditor";
  public static final String SPEC_EXPLORER = "toolbox.view.ToolboxExplorer";

  /** The command behind F3. */
  public static final String OPEN_DECLARATION = BUNDLE + ".tla.editor.hyperlinking.OpenDeclaration";

  /** The specs picked in the Spec Explorer, by folder. They need not be the open one. */
  private static final Map<Path, Object> PICKED_SPECS = new ConcurrentHashMap<>();

  private Toolbox() {}

  public static boolean isHost() {
    return Platform.getBundle(BUNDLE) != null;
  }

  /** Returns the root module of the open spec. */
  static Optional<IResource> rootModule() {
    return currentSpec().flatMap(spec -> call(spec, "getRootFile", IResource.class));
  }

  public static Optional<Path> rootFile() {
    return rootModule().flatMap(WorkspaceFiles::pathOf);
  }

  /** Returns the folder that holds the open spec's models. */
  public static Optional<Path> projectFolder() {
    return rootModule().map(IResource::getProject).flatMap(WorkspaceFiles::pathOf);
  }

  public static boolean isModelOfOpenSpec(Path file) {
    return FileNames.isToolboxModel(file)
        && projectFolder().equals(Optional.of(file.resolveSibling("")));
  }

  /** Returns the root module of a spec or of a model in the Spec Explorer. */
  public static Optional<Path> specOf(Object element) {
    Object spec = call(element, "getSpec", Object.class).orElse(element);
    Optional<Path> root = resource(spec, "getRootFile");
    root.map(Path::getParent).ifPresent(folder -> PICKED_SPECS.put(folder, spec));
    return root;
  }

  /** Returns the file of a module in the Spec Explorer. */
  public static Optional<Path> moduleOf(Object element) {
    return resource(element, "getResource");
  }

  /** Returns the .launch file of a model in the Spec Explorer. A module's getFile gives none. */
  public static Optional<Path> modelOf(Object element) {
    return resource(element, "getFile");
  }

  /** Returns the library path of the spec that a file lies beside, or else of the open spec. */
  public static List<Path> librariesFor(Path file) {
    Optional<Path> folder = Optional.ofNullable(file.getParent());
    return folder
        .filter(beside -> !rootFile().map(Path::getParent).equals(folder))
        .map(PICKED_SPECS::get)
        .or(Toolbox::currentSpec)
        .flatMap(spec -> call(spec, "getTLALibraryPath", String[].class))
        .stream()
        .flatMap(Arrays::stream)
        .map(Path::of)
        // The Toolbox lets an entry outlive its folder.
        .filter(Files::exists)
        .collect(toList());
  }

  /** Returns the jar or the class folder of the Toolbox's own TLC. */
  public static Optional<Path> tlc() {
    if (!isHost()) {
      return Optional.empty();
    }
    File jar = new File(Platform.getInstallLocation().getURL().getPath(), "tla2tools.jar");
    Bundle classes = Platform.getBundle(TLC_BUNDLE);
    try {
      return jar.isFile() || classes == null
          ? Optional.of(jar.toPath()).filter(Files::exists)
          : Optional.of(FileLocator.getBundleFile(classes).toPath());
    } catch (IOException e) {
      IpaPlugin.log("Cannot locate the Toolbox's TLC", e);
      return Optional.empty();
    }
  }

  private static Optional<Object> currentSpec() {
    Bundle bundle = Platform.getBundle(BUNDLE);
    if (bundle == null) {
      return Optional.empty();
    }
    try {
      Class<?> handle = bundle.loadClass(BUNDLE + ".tool.ToolboxHandle");
      return Optional.ofNullable(handle.getMethod("getCurrentSpec").invoke(null));
    } catch (ReflectiveOperationException e) {
      IpaPlugin.log("Cannot ask the Toolbox for its spec", e);
      return Optional.empty();
    }
  }

  private static Optional<Path> resource(Object target, String getter) {
    return call(target, getter, IResource.class).flatMap(WorkspaceFiles::pathOf);
  }

  private static <T> Optional<T> call(Object target, String getter, Class<T> type) {
    if (!target.getClass().getName().startsWith(BUNDLE)) {
      return Optional.empty();
    }
    try {
      Object value = target.getClass().getMethod(getter).invoke(target);
      return Optional.ofNullable(value).filter(type::isInstance).map(type::cast);
    } catch (NoSuchMethodException e) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      IpaPlugin.log("Cannot call " + getter + " of " + target.getClass().getName(), e);
      return Optional.empty();
    }
  }
}
