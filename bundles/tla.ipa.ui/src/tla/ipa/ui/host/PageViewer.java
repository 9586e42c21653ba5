package tla.ipa.ui.host;

/** A view that shows pages of the manual. */
public interface PageViewer {
  /** Takes a path from the root of the checkout, perhaps with an anchor. */
  void show(String place);

  /** Opens the view at a page. */
  static void open(String place) {
    Views.MANUAL.activate();
    Views.MANUAL.find(PageViewer.class).ifPresent(view -> view.show(place));
  }
}
