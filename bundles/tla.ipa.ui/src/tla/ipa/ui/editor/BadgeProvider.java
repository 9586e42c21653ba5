package tla.ipa.ui.editor;

import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.texteditor.IAnnotationImageProvider;
import org.eclipse.ui.texteditor.SimpleMarkerAnnotation;
import org.jspecify.annotations.Nullable;
import tla.ipa.ui.widgets.Palette;

/** Gives the marker of an action the badge of its module, for the ruler. */
public final class BadgeProvider implements IAnnotationImageProvider {
  @Override
  public @Nullable Image getManagedImage(Annotation annotation) {
    if (!(annotation instanceof SimpleMarkerAnnotation)) {
      return null;
    }
    IMarker marker = ((SimpleMarkerAnnotation) annotation).getMarker();
    return Palette.rulerBadge(
        marker.getAttribute(Markers.MODULE_INDEX, -1),
        marker.getAttribute(Markers.MODULE_NAME, ""));
  }

  @Override
  public @Nullable String getImageDescriptorId(Annotation annotation) {
    return null;
  }

  @Override
  public @Nullable ImageDescriptor getImageDescriptor(String id) {
    return null;
  }
}
