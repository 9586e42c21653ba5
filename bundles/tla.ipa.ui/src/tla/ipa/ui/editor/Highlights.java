package tla.ipa.ui.editor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.AnnotationPainter;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.ui.texteditor.DefaultMarkerAnnotationAccess;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Analysis;
import tla.ipa.core.Occurrence;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.widgets.Mark;
import tla.ipa.ui.widgets.Palette;
import tla.ipa.ui.widgets.Ui;
import tla.ipa.ui.widgets.Words;

/** Paints the marks on the variables in one editor. */
final class Highlights {
  private static final String TYPE = "tla.ipa.ui.highlight";

  private final SourceViewer viewer;
  private Map<Annotation, Located<Occurrence>> shown = Map.of();
  private List<Located<Occurrence>> occurrences = List.of();
  private boolean redrawPending;

  Highlights(SourceViewer viewer) {
    this.viewer = viewer;
    AnnotationPainter painter = new AnnotationPainter(viewer, new DefaultMarkerAnnotationAccess());
    painter.addDrawingStrategy(TYPE, this::draw);
    painter.addAnnotationType(TYPE, TYPE);
    // The painter skips a type without a colour, although each mark has its own.
    painter.setAnnotationTypeColor(TYPE, Palette.interaction());
    viewer.addPainter(painter);
    IAnnotationModel model = viewer.getAnnotationModel();
    viewer.getTextWidget().addDisposeListener(event -> replace(model, Map.of()));
  }

  void show(Optional<Analysis> analysis, SavedText.Locator locator) {
    Map<Annotation, Located<Occurrence>> next = new HashMap<>();
    for (Occurrence occurrence : analysis.map(Analysis::occurrences).orElse(List.of())) {
      String name = Words.unsliced(occurrence.variable());
      int module = Palette.indexOf(analysis.orElseThrow(), occurrence.module().orElse(""));
      locator
          .name(occurrence.position(), name)
          .ifPresent(
              range ->
                  next.put(new Highlight(occurrence, module), new Located<>(occurrence, range)));
    }
    occurrences = List.copyOf(next.values());
    boolean on = Preferences.store().getBoolean(Preferences.HIGHLIGHTS);
    replace(viewer.getAnnotationModel(), on ? next : Map.of());
  }

  Optional<Occurrence> at(int offset) {
    return Located.innermost(occurrences, offset).stream().findFirst();
  }

  private void replace(
      @Nullable IAnnotationModel model, Map<Annotation, Located<Occurrence>> next) {
    Annotation[] old = shown.keySet().toArray(new Annotation[0]);
    shown = next;
    if (model instanceof IAnnotationModelExtension) {
      ((IAnnotationModelExtension) model).replaceAnnotations(old, next);
    }
  }

  private void draw(
      Annotation annotation,
      @Nullable GC gc,
      StyledText text,
      int offset,
      int length,
      Color color) {
    if (gc == null) {
      // A mark is wider than its characters, so redrawing their range would leave its edges.
      redrawOnce(text);
    } else if (length > 0 && shown.containsKey(annotation)) {
      Highlight highlight = (Highlight) annotation;
      Rectangle area = text.getTextBounds(offset, offset + length - 1);
      Mark.draw(gc, area, highlight.kind, highlight.module);
    }
  }

  /** The painter asks for each mark, and every redraw lays the visible lines out again. */
  private void redrawOnce(StyledText text) {
    if (!redrawPending) {
      redrawPending = true;
      Ui.laterFor(
          text,
          () -> {
            redrawPending = false;
            text.redraw();
          });
    }
  }

  private static final class Highlight extends Annotation {
    final Occurrence.Kind kind;
    final int module;

    Highlight(Occurrence occurrence, int module) {
      super(TYPE, false, occurrence.variable() + ": " + describe(occurrence));
      this.kind = occurrence.kind();
      this.module = module;
    }

    private static String describe(Occurrence occurrence) {
      // A mention of a whole set stands for slices of several modules.
      String owner = "internal" + occurrence.module().map(name -> " to " + name).orElse("");
      if (occurrence.kind() == Occurrence.Kind.INTERACTION) {
        return "interaction variable";
      } else if (occurrence.kind() == Occurrence.Kind.HIDDEN) {
        return "hidden variable";
      } else if (occurrence.kind() == Occurrence.Kind.LINKED) {
        return "internal to the links";
      }
      return occurrence.kind() == Occurrence.Kind.INTERNAL ? owner : "foreign write, " + owner;
    }
  }
}
