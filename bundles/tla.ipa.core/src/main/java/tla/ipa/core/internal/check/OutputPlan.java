package tla.ipa.core.internal.check;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla.ipa.core.InputException;
import tla.ipa.core.Run;
import tla.ipa.core.internal.api.Dump;
import tla.ipa.core.internal.api.ImmutableActionCount;
import tla.ipa.core.internal.api.ImmutableDump;
import tla.ipa.core.internal.api.ImmutablePartCount;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.action.Probes;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Op;
import tla.ipa.core.internal.language.expr.Sets;
import tla.ipa.core.internal.language.expr.Symbol;
import tla.ipa.core.internal.language.spec.Spec;
import tla.ipa.core.internal.obligation.ImmutableObligation;
import tla.ipa.core.internal.obligation.ImmutableOrigin;
import tla.ipa.core.internal.obligation.ImmutableSearchOutputs;
import tla.ipa.core.internal.obligation.Obligation;
import tla.ipa.core.internal.obligation.Origin;
import tla.ipa.core.internal.obligation.SearchOutputs;
import tla.ipa.core.internal.search.SearchListener;
import tla.ipa.core.internal.search.simulate.TlcSteps;

/**
 * Adds to the search for safety what the user wants of it beside a verdict: a dump, every
 * violation, or the counts of the parts of actions.
 */
final class OutputPlan {
  private final Session session;
  private final Spec spec;
  private final List<TlcSteps.Action> actions;
  private final Probes probes = new Probes(SearchOutputs.PROBE);

  /** By the name of the action. */
  private final Map<String, Map<Probes.Part, List<Integer>>> parts = new HashMap<>();

  private OutputPlan(Session session, Spec spec) {
    this.session = session;
    this.spec = spec;
    actions =
        takesTlcsActions(session) && !spec.variables().isEmpty()
            ? session.unlessStopped(() -> TlcSteps.of(spec, session::mustStop))
            : List.of();
    for (TlcSteps.Action action :
        session.settings().countsParts() ? actions : List.<TlcSteps.Action>of()) {
      probes.add(
          action.body,
          action.names,
          action.context,
          parts.computeIfAbsent(action.leaf.name(), any -> new LinkedHashMap<>()));
    }
  }

  /** Empty if nothing is wanted. */
  static Optional<OutputPlan> of(Session session, Spec spec) {
    return takesTlcsActions(session) || session.settings().dump().isPresent()
        ? Optional.of(new OutputPlan(session, spec))
        : Optional.empty();
  }

  /** If so, the steps of the run are not those that a check of liveness knows. */
  static boolean takesTlcsActions(Session session) {
    return isLabelled(session) || session.settings().countsParts();
  }

  private static boolean isLabelled(Session session) {
    return session.continuation().isPresent()
        || session.settings().dump().filter(dump -> dump.has(Dump.Option.DOT)).isPresent();
  }

  /** The run with the steps that the outputs need. */
  ImmutableObligation adapted(ImmutableObligation run) {
    if (!takesTlcsActions(session) || spec.variables().isEmpty()) {
      return run;
    }
    ImmutableObligation apart =
        run.withSteps(Exprs.map(actions, action -> action.leaf.body()))
            .withOrigins(
                Exprs.<TlcSteps.Action, Origin>map(
                    actions, action -> ImmutableOrigin.of(Optional.empty(), action.leaf, false)));
    return !isLabelled(session)
        ? apart
        : apart
            .withVariables(Sets.union(run.variables(), List.of(SearchOutputs.LABEL)))
            .withDescribed(SearchOutputs.LABEL)
            .withInit(Exprs.and(labelOf(List.of()), run.init()).at(run.init().position()))
            .withSteps(
                Exprs.map(
                    actions,
                    action ->
                        action.context.apply(Expr.of(Op.AND, labelOf(action.names), action.body))));
  }

  private static Expr labelOf(List<Symbol> names) {
    return Exprs.assign(SearchOutputs.LABEL, Expr.of(Op.TUPLE, Exprs.map(names, Expr::local)));
  }

  SearchOutputs outputs() {
    return ImmutableSearchOutputs.builder()
        .dump(session.settings().dump().map(this::prepared))
        .arguments(Exprs.map(isLabelled(session) ? actions : List.of(), action -> action.arguments))
        .probes(probes.all())
        .build();
  }

  /** As in TLC, only a check of liveness has steps that stutter. */
  private Dump prepared(Dump dump) {
    try {
      Files.createDirectories(Objects.requireNonNull(dump.file().getParent()));
      Files.write(dump.file(), new byte[0]);
    } catch (IOException e) {
      throw new InputException(null, dump.file() + " cannot be written");
    }
    return spec.liveness().isEmpty()
        ? ImmutableDump.copyOf(dump)
            .withOptions(Sets.difference(dump.options(), Set.of(Dump.Option.STUTTERING)))
        : dump;
  }

  /** The count of an action with those of its parts, given the steps of each probe. */
  Run.ActionCount withParts(Run.ActionCount count, List<Long> reached) {
    ImmutableActionCount.Builder whole = ImmutableActionCount.builder().from(count);
    actions.stream()
        .filter(action -> action.leaf.name().equals(count.action()))
        .findFirst()
        .ifPresent(action -> whole.alternative(action.part));
    if (!reached.isEmpty()) {
      parts
          .getOrDefault(count.action(), Map.of())
          .forEach(
              (part, own) ->
                  whole.addParts(
                      ImmutablePartCount.of(
                          part.position(),
                          part.depth(),
                          own.stream().mapToLong(reached::get).sum())));
    }
    return whole.build();
  }

  /** Tells the continuation of each violation in the run. */
  SearchListener listener(Obligation run, Continuation continuation) {
    continuation.started(
        spec.background().sources().stream()
            .map(TlaSource::file)
            .filter(BundledModules::isUsers)
            .collect(Collectors.toList()));
    return new PassedViolations(session, spec, run, actions, continuation);
  }
}
