package tla.ipa.core.internal.assist.explain;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import tla.ipa.core.internal.language.action.Leaf;

/** An action, and how close it comes to the step in question. */
final class Candidate {
  final String module;
  final Leaf action;
  private final StepQuestion question;

  Candidate(String module, Leaf action, StepQuestion question) {
    this.module = module;
    this.action = action;
    this.question = question;
  }

  /** Of those that the probe answered for, the first among the closest. */
  static Optional<Candidate> closest(Stream<Candidate> candidates) {
    return candidates
        .filter(candidate -> candidate.question.answer().isPresent())
        .min(Comparator.comparingInt(candidate -> candidate.attempt().distance));
  }

  NearestWay attempt() {
    return question.answer().orElseThrow();
  }

  /** Its name, with the closest values of its parameters. */
  String call() {
    return Wording.call(action.name(), attempt().arguments());
  }
}
