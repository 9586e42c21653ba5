package tla.ipa.core.internal.search.link.part;

/** Says that a variable is used in a way that its {@link StateLayout} did not foresee. */
public final class MisfitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final String variable;

  MisfitException(String variable) {
    super(null, null, false, false);
    this.variable = variable;
  }
}
