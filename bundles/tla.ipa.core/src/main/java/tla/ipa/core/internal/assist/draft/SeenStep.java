package tla.ipa.core.internal.assist.draft;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A step as it passes one site: the state before it, and the values of the site's scope. */
final class SeenStep {
  final Site site;
  final int[] state;
  final int[] arguments;

  SeenStep(Site site, int[] state, int[] arguments) {
    this.site = site;
    this.state = state;
    this.arguments = arguments;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SeenStep
        && site == ((SeenStep) other).site
        && Arrays.equals(state, ((SeenStep) other).state)
        && Arrays.equals(arguments, ((SeenStep) other).arguments);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(state) + Arrays.hashCode(arguments);
  }
}
