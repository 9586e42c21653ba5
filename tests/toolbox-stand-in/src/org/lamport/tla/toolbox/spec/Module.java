package org.lamport.tla.toolbox.spec;

import java.io.File;
import org.eclipse.core.resources.IResource;

/** A module in the Spec Explorer. Unlike a model's, its {@code getFile} is no workspace file. */
public final class Module {
  private final IResource resource;

  public Module(IResource resource) {
    this.resource = resource;
  }

  public IResource getResource() {
    return resource;
  }

  public File getFile() {
    return resource.getLocation().toFile();
  }

  @Override
  public String toString() {
    return resource.getName();
  }
}
