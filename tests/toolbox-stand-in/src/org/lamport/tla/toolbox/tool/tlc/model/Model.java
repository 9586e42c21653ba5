package org.lamport.tla.toolbox.tool.tlc.model;

import org.eclipse.core.resources.IFile;
import org.lamport.tla.toolbox.spec.Spec;

/** A model in the Spec Explorer. */
public final class Model {
  private final Spec spec;
  private final IFile launch;

  public Model(Spec spec, IFile launch) {
    this.spec = spec;
    this.launch = launch;
  }

  public Spec getSpec() {
    return spec;
  }

  public IFile getFile() {
    return launch;
  }

  @Override
  public String toString() {
    return launch.getName().replaceAll(".*___|\\.launch", "");
  }
}
