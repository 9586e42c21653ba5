package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.internal.analysis.network.Channel;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.analysis.network.Nodes;
import tla.ipa.core.internal.eval.value.ValueTrees;
import tla.ipa.core.internal.eval.value.Values;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.value.TlaValues;

/** Makes the {@link StateLayout}s of a spec, from a sample of its states and the network in it. */
public final class Layouts {
  private final Values values;
  private final List<String> variables;
  private final Network network;
  private final List<List<Integer>> groups = new ArrayList<>();
  private final Set<Integer> nodes = new HashSet<>();
  private final List<PartSample> samples = new ArrayList<>();

  /** The ends of each link. */
  private final Set<Set<Integer>> pairs = new LinkedHashSet<>();

  private final Set<String> channels = new LinkedHashSet<>();
  private final Set<String> pairParts = new LinkedHashSet<>();

  /** States that follow each other should do so in the sample. */
  public Layouts(Values values, List<String> variables, List<int[]> states, Network network) {
    this.values = values;
    this.variables = variables;
    this.network = network;
    for (Nodes.Group group : network.nodes().groups()) {
      groups.add(
          Exprs.map(group.members(), text -> ValueTrees.idOf(values, TlaValues.parse(text))));
    }
    groups.forEach(nodes::addAll);
    for (String variable : variables) {
      PartSample sample = new PartSample(values, nodes, variable, List.of());
      states.forEach(state -> sample.add(List.of(), state[samples.size()]));
      samples.add(sample);
      findLinks(sample);
    }
  }

  /** The names of the parts of variables that hold messages. */
  public Set<String> channels() {
    return Collections.unmodifiableSet(channels);
  }

  /** The names of those that say what one node knows of another. */
  public Set<String> pairParts() {
    return Collections.unmodifiableSet(pairParts);
  }

  /** The nodes of each link. */
  public List<List<String>> links() {
    return Exprs.map(
        pairs, ends -> ends.stream().map(values::brief).sorted().collect(Collectors.toList()));
  }

  private Optional<Channel> channelOf(PartSample part) {
    return network.channels().stream()
        .filter(
            channel -> channel.variable().equals(part.variable) && channel.path().equals(part.path))
        .findFirst();
  }

  private boolean fitsLinks(PartSample part) {
    return channelOf(part).isPresent() || part.isOfPairs() || part.isTally();
  }

  private void findLinks(PartSample part) {
    if (!fitsLinks(part)) {
      part.entries().forEach(this::findLinks);
      return;
    }
    Optional<Channel> channel = channelOf(part);
    (channel.isPresent() ? channels : pairParts).add(part.name());
    Addressing addressing = new Addressing(part, channel);
    Set<Set<Integer>> seen = new LinkedHashSet<>();
    part.series.forEach(
        (keys, series) -> {
          Set<Integer> owners = part.ownersAt(keys);
          if (addressing.namesNodes()) {
            series.stream()
                .flatMapToInt(this::elementsOf)
                .distinct()
                .forEach(element -> seen.add(addressing.endsOf(owners, element)));
          } else {
            seen.add(owners);
          }
        });
    // What a node knows of itself, or queues for itself, needs no link of its own.
    int least = channel.isPresent() && !part.isOfPairs() ? 1 : 2;
    seen.stream()
        .filter(ends -> ends.size() >= least && ends.size() <= 2)
        .forEach(this::addAllLike);
  }

  private IntStream elementsOf(int collection) {
    int set = values.isFunction(collection) ? values.functions.domain(collection) : collection;
    return values.isSet(set) ? IntStream.of(values.children(set)) : IntStream.empty();
  }

  /** A sample shows only some of the links between two kinds of node. */
  private void addAllLike(Set<Integer> ends) {
    List<List<Integer>> kinds = new ArrayList<>(groups);
    kinds.removeIf(group -> Collections.disjoint(group, ends));
    for (int first : kinds.get(0)) {
      for (int second : kinds.get(kinds.size() - 1)) {
        if ((first == second) == (ends.size() == 1)) {
          pairs.add(new HashSet<>(List.of(first, second)));
        }
      }
    }
  }

  public StateLayout layout(LinkChoice choice) {
    Builder builder = new Builder(choice);
    List<Deferred> parts = new ArrayList<>();
    for (PartSample sample : samples) {
      if (choice.unread().contains(sample.variable)) {
        parts.add(new Deferred.Cell(0, Deferred.Cell.UNREAD, sample.variable, sample.variable));
      } else if (choice.uncut().contains(sample.variable)) {
        parts.add(builder.cell(sample, Deferred.Cell.KEPT));
      } else {
        parts.add(builder.cut(sample).get(List.of()));
      }
    }
    return new StateLayout(
        variables, parts, builder.links, builder.keptCells, builder.places, builder.limits);
  }

  private final class Builder {
    private final LinkChoice choice;
    private final Links links;
    private final List<Deferred> places = new ArrayList<>();
    private final List<Integer> limits = new ArrayList<>();
    private final List<Deferred.Cell> keptCells = new ArrayList<>();

    Builder(LinkChoice choice) {
      this.choice = choice;
      links = new Links(pairs, choice.internals().size(), choice.joined());
    }

    /** By the keys that lead to each instance of the part. */
    Map<List<Integer>, Deferred> cut(PartSample part) {
      boolean moves = choice.parts().contains(part.name()) && fitsLinks(part);
      Map<List<Integer>, Deferred> entries = new HashMap<>();
      if (!moves && channelOf(part).isEmpty()) {
        part.entries().forEach(entry -> entries.putAll(cut(entry)));
      }
      Map<List<Integer>, Deferred> instances = new HashMap<>();
      for (List<Integer> keys : part.series.keySet()) {
        if (moves) {
          instances.put(keys, inLinks(part, part.ownersAt(keys)));
        } else if (entries.isEmpty()) {
          instances.put(keys, cell(part, linkOfModule(part.variable)));
        } else {
          int domain = part.domainAt(keys);
          List<Deferred> own = new ArrayList<>();
          IntStream.of(values.children(domain))
              .forEach(key -> own.add(entries.get(PartSample.plus(keys, key))));
          instances.put(keys, new Deferred.Table(domain, own));
        }
      }
      return instances;
    }

    private int linkOfModule(String variable) {
      return IntStream.range(0, choice.internals().size())
          .filter(module -> choice.internals().get(module).contains(variable))
          .map(links::other)
          .findFirst()
          .orElse(Deferred.Cell.KEPT);
    }

    Deferred cell(PartSample part, int link) {
      if (link != Deferred.Cell.KEPT) {
        return placed(part, new Deferred.Cell(places.size(), link, part.variable, part.name()));
      }
      keptCells.add(new Deferred.Cell(keptCells.size(), link, part.variable, part.name()));
      return keptCells.get(keptCells.size() - 1);
    }

    private Deferred placed(PartSample sample, Deferred part) {
      places.add(part);
      limits.add(
          choice.joined() ? Integer.MAX_VALUE : sample.limit(part instanceof CollectionView));
      return part;
    }

    private Deferred inLinks(PartSample part, Set<Integer> owners) {
      Optional<Channel> channel = channelOf(part);
      if (channel.map(Addressing::isQueue).orElse(part.isOfPairs())) {
        return cell(
            part,
            channel.isEmpty() && owners.size() < 2 ? Deferred.Cell.KEPT : links.between(owners));
      }
      return placed(
          part,
          new CollectionView(new LinkedCollection(part, channel, links, places.size(), owners)));
    }
  }
}
