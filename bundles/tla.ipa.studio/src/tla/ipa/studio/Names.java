package tla.ipa.studio;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Declaration;
import tla.ipa.core.SpecText;
import tla.ipa.ui.preferences.Preferences;
import tla.ipa.ui.widgets.Icon;
import tla.ipa.ui.widgets.Palette;

/** What the editor knows of names: the definition under the pointer, and completions. */
final class Names implements ITextHover, ITextHoverExtension, IContentAssistProcessor {
  private static final int MOST_LINES = 25;

  private final Path file;
  private final ITextHover markers;

  /** A marker under the pointer says more than the name's definition does. */
  Names(Path file, ITextHover markers) {
    this.file = file;
    this.markers = markers;
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    return new Region(offset, 1);
  }

  /** Eclipse calls it in a thread of its own. */
  @Override
  @SuppressWarnings("deprecation")
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return Optional.ofNullable(markers.getHoverInfo(viewer, region))
        .or(
            () ->
                textOf(viewer)
                    .declarationAt(region.getOffset(), Preferences.optionsFor(file))
                    .map(Names::describe))
        .orElse(null);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return Names::textControl;
  }

  /** Shows text as it is, in the editor's font. */
  static DefaultInformationControl textControl(Shell parent) {
    return new DefaultInformationControl(parent, (String) null, null) {
      @Override
      protected void createContent(Composite area) {
        super.createContent(area);
        Arrays.stream(area.getChildren())
            .forEach(text -> text.setFont(JFaceResources.getTextFont()));
        // Without a window manager's frame, the hover would run into the text around it.
        FillLayout margins = new FillLayout();
        margins.marginWidth = 5;
        margins.marginHeight = 4;
        area.setLayout(margins);
        area.addPaintListener(
            event -> {
              event.gc.setForeground(Palette.faintInk(area));
              event.gc.drawRectangle(0, 0, area.getSize().x - 1, area.getSize().y - 1);
            });
      }
    };
  }

  /** The assistant calls it in the background. */
  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    String before = viewer.getDocument().get().substring(0, offset);
    int start = offset;
    while (start > 0 && Character.isJavaIdentifierPart(before.charAt(start - 1))) {
      start--;
    }
    String typed = before.substring(start);
    return textOf(viewer).visibleAt(offset, Preferences.optionsFor(file)).stream()
        .filter(
            it ->
                it.name().regionMatches(true, 0, typed, 0, typed.length())
                    && it.name().matches("\\w+"))
        .map(
            it ->
                new CompletionProposal(
                    it.name(),
                    offset - typed.length(),
                    typed.length(),
                    it.name().length(),
                    iconOf(it).image(),
                    it.signature(),
                    null,
                    describe(it)))
        .toArray(ICompletionProposal[]::new);
  }

  static Icon iconOf(Declaration declaration) {
    return Map.of(
            Declaration.Kind.VARIABLE, Icon.INTERNAL, Declaration.Kind.DEFINITION, Icon.ACTION)
        .getOrDefault(declaration.kind(), Icon.UNREAD);
  }

  private static String describe(Declaration declaration) {
    return declaration.text().lines().limit(MOST_LINES).collect(joining("\n"));
  }

  private SpecText textOf(ITextViewer viewer) {
    return SpecText.of(file, viewer.getDocument().get());
  }

  @Override
  public IContextInformation @Nullable [] computeContextInformation(
      ITextViewer viewer, int offset) {
    return null;
  }

  @Override
  public char @Nullable [] getCompletionProposalAutoActivationCharacters() {
    return null;
  }

  @Override
  public char @Nullable [] getContextInformationAutoActivationCharacters() {
    return null;
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
