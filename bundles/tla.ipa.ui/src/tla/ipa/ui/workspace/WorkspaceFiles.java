package tla.ipa.ui.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import tla.ipa.core.SourceFiles;
import tla.ipa.core.workbench.FileNames;
import tla.ipa.ui.IpaPlugin;

/** Links the user's files into the workspace, since only a workspace file can carry markers. */
public final class WorkspaceFiles {
  private static final String PROJECT = "tla.ipa.files";

  private WorkspaceFiles() {}

  public static Optional<Path> pathOf(IResource resource) {
    return Optional.ofNullable(resource.getLocation()).map(at -> at.toFile().toPath().normalize());
  }

  /** Returns the workspace's handle for a file, and links the file in if there is none. */
  public static IFile link(Path file) throws CoreException {
    Optional<IResource> root = Toolbox.rootModule();
    if (Toolbox.isModelOfOpenSpec(file)) {
      // The model editor finds its model by the project's own handle.
      IFile model = root.orElseThrow().getProject().getFile(FileNames.name(file));
      model.refreshLocal(IResource.DEPTH_ZERO, null);
      return model;
    }
    boolean besideRoot =
        root.flatMap(WorkspaceFiles::pathOf)
            .filter(path -> path.resolveSibling(FileNames.name(file)).equals(file))
            .isPresent();
    if (besideRoot && FileNames.isTla(file)) {
      // As the Toolbox does when it opens a module, so that it parses and lists this one too.
      IFile module = root.orElseThrow().getProject().getFile(FileNames.name(file));
      if (!module.exists()) {
        module.createLink(file.toUri(), IResource.NONE, null);
      }
      if (pathOf(module).equals(Optional.of(file))) {
        return module;
      }
    }
    IFile link = folderFor(file).getFile(FileNames.name(file));
    if (!link.exists()) {
      link.createLink(file.toUri(), IResource.NONE, null);
    }
    link.refreshLocal(IResource.DEPTH_ZERO, null);
    String charset = SourceFiles.charsetOf(file).name();
    if (!charset.equals(link.getCharset())) {
      link.setCharset(null, null);
    }
    // Told that a file is UTF-16BE or UTF-16LE, the workspace would take its byte-order mark for
    // text.
    if (!charset.startsWith(link.getCharset())) {
      link.setCharset(charset, null);
    }
    return link;
  }

  /** Tells the workspace that a file changed on disk, so that its editors load it again. */
  public static void refresh(Path file) {
    refresh(file, false);
  }

  /** For our own writes: one right after an editor's save can leave the time stamp as it was. */
  public static void reload(Path file) {
    refresh(file, true);
  }

  private static void refresh(Path file, boolean written) {
    IWorkspaceRoot root = ResourcesPlugin.getWorkspace().getRoot();
    try {
      for (IFile handle : root.findFilesForLocationURI(file.toUri(), IContainer.INCLUDE_HIDDEN)) {
        if (handle.isLinked() && !Files.exists(file)) {
          handle.delete(true, null);
        } else if (handle.exists()) {
          long stamp = handle.getModificationStamp();
          handle.refreshLocal(IResource.DEPTH_ZERO, null);
          if (written && handle.getModificationStamp() == stamp) {
            handle.touch(null);
          }
        }
      }
    } catch (CoreException e) {
      IpaPlugin.log("Cannot refresh " + file, e);
    }
  }

  private static IFolder folderFor(Path file) throws CoreException {
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(PROJECT);
    if (!project.exists()) {
      project.create(project.getWorkspace().newProjectDescription(PROJECT), IResource.HIDDEN, null);
    }
    project.open(null);
    IFolder folder = project.getFolder(FileNames.keyOf(file.resolveSibling("")));
    if (!folder.exists()) {
      folder.create(IResource.VIRTUAL, true, null);
    }
    return folder;
  }
}
