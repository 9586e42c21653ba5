package tla.ipa.core;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.api.ImmutableProblem;

/** The user's files cannot be used as they are. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Problem> problems;

  public InputException(List<Problem> problems) {
    super(problems.stream().map(Problem::label).collect(Collectors.joining("\n")));
    this.problems = List.copyOf(problems);
  }

  public InputException(@Nullable Position at, String message) {
    this(List.of(ImmutableProblem.of(Problem.Severity.ERROR, message, Optional.ofNullable(at))));
  }

  public List<Problem> problems() {
    return problems;
  }
}
