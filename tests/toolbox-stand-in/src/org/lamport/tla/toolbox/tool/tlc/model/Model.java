package org.lamport.tla.toolbox.tool.tlc.model;

import java.nio.file.Files;
import java.io.IOException;
import java.io.UncheckedIOException;

import org.eclipse.core.resources.IFile;
import org.lamport.tla.toolbox.spec.Spec;

/** A model in the Spec Explorer. */
public final class Model {
  private final Spec spec;
  private IFile launch;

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

  /** The Toolbox draws another fingerprint function for each run, and stores its number. */
public void runTlc() { rewrite(launch, "</launchConfiguration>", "<intAttribute key=\"fpIndex\" value=\"77\"/>\n</launchConfiguration>"); }

/** The Toolbox saves a copy, and then deletes the original. */
public void rename() {
 IFile original = launch;
 launch = original.getProject().getFile(original.getName().replace(".launch", "2.launch"));
 rewrite(original, "(configurationName\" value=\"\\w+)", "$12");
 original.getLocation().toFile().delete();
}

private void rewrite(IFile from, String pattern, String replacement) {
 try {
  String text = Files.readString(from.getLocation().toFile().toPath());
  Files.writeString(launch.getLocation().toFile().toPath(), text.replaceFirst(pattern, replacement));
 } catch (IOException e) { throw new UncheckedIOException(e); }
}

@Override public String toString() {
    return launch.getName().replaceAll(".*___|\\.launch", "");
  }
}
