package org.lamport.tla.toolbox.tool;

import java.nio.file.Path;
import org.lamport.tla.toolbox.spec.Spec;

/** The Toolbox's door to its open spec. */
public final class ToolboxHandle {
  private static final Spec SPEC = new Spec(Path.of(System.getProperty("standin.spec")));

  private ToolboxHandle() {}

  public static Spec getCurrentSpec() {
    return SPEC;
  }
}
