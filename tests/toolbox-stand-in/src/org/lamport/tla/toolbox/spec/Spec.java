package org.lamport.tla.toolbox.spec;

import static java.util.stream.Collectors.toList;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;

/** A project in {@code <Spec>.toolbox}, with a link to the root module. Adapts to nothing. */
public final class Spec {
  private final IFile root;

  public Spec(Path file) {
    String name = String.valueOf(file.getFileName()).replace(".tla", "");
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(name);
    root = project.getFile(name + ".tla");
    try {
      if (!project.exists()) {
        IProjectDescription description = project.getWorkspace().newProjectDescription(name);
        description.setLocationURI(file.resolveSibling(name + ".toolbox").toUri());
        project.create(description, null);
      }
      project.open(null);
      root.createLink(file.toUri(), IResource.REPLACE, null);
    } catch (CoreException e) {
      throw new IllegalStateException(e);
    }
  }

  public IFile getRootFile() {
    return root;
  }

  public String[] getTLALibraryPath() {
    return System.getProperty("standin.libraries").split(File.pathSeparator);
  }

  public List<IFile> launchFiles() {
    return Arrays.stream(root.getProject().getLocation().toFile().list())
        .filter(name -> name.endsWith(".launch"))
        .map(root.getProject()::getFile)
        .collect(toList());
  }

  @Override
  public String toString() {
    return root.getProject().getName();
  }
}
