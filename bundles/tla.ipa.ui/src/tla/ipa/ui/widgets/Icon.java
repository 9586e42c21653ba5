package tla.ipa.ui.widgets;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.swt.graphics.Image;
import tla.ipa.core.Problem;
import tla.ipa.core.Variable;
import tla.ipa.ui.IpaPlugin;

/** The files in the folder {@code icons}. */
public enum Icon {
  ABSTRACTION,
  ACTION,
  ADD,
  CHANGED,
  CHART,
  CHECK,
  CHOICE,
  FAILED,
  FAILED_LARGE,
  FIT,
  FOREIGN,
  INTERACTION,
  INTERNAL,
  NOTE,
  PASSED,
  PASSED_LARGE,
  REPORT,
  RUNNING,
  RUNNING_LARGE,
  SPLIT,
  STEP,
  STOP,
  STOPPED,
  STOPPED_LARGE,
  SUGGEST,
  UNREAD,
  UNTAGGED,
  WAITING,
  WARNING,
  WARNING_LARGE,
  ZOOM_IN,
  ZOOM_OUT;

  public static Icon of(Problem.Severity severity) {
    if (severity == Problem.Severity.NOTE) {
      return NOTE;
    }
    return severity == Problem.Severity.ERROR ? FAILED : WARNING;
  }

  public static Icon of(Variable.Kind kind) {
    if (kind == Variable.Kind.UNREAD || kind == Variable.Kind.HIDDEN) {
      return UNREAD;
    }
    return kind == Variable.Kind.INTERACTION ? INTERACTION : INTERNAL;
  }

  public ImageDescriptor descriptor() {
    String file = name().toLowerCase(Locale.ROOT).replace('_', '-');
    return ImageDescriptor.createFromURL(
        IpaPlugin.get().getBundle().getEntry("icons/" + file + ".png"));
  }

  public Image image() {
    ImageRegistry images = IpaPlugin.get().getImageRegistry();
    if (images.get(name()) == null) {
      images.put(name(), descriptor());
    }
    return images.get(name());
  }
}
