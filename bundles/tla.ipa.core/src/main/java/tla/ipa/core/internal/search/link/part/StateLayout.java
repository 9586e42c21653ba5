package tla.ipa.core.internal.search.link.part;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Cuts each variable into parts, and says which are kept and which are in a link. Any layout is
 * sound. A poor one only makes a search large, or gives a false alarm.
 */
public final class StateLayout {
  private final List<String> names;
  private final Map<String, Integer> indices = new HashMap<>();
  private final List<Deferred> variables;
  private final Links links;
  private final List<Deferred.Cell> keptCells;
  private final List<Deferred> places;
  private final List<Integer> limits;
  private final Set<String> linkedVariables;

  StateLayout(
      List<String> names,
      List<Deferred> variables,
      Links links,
      List<Deferred.Cell> keptCells,
      List<Deferred> places,
      List<Integer> limits) {
    this.limits = List.copyOf(limits);
    this.names = List.copyOf(names);
    this.variables = List.copyOf(variables);
    this.links = links;
    this.keptCells = List.copyOf(keptCells);
    this.places = List.copyOf(places);
    names.forEach(name -> indices.put(name, indices.size()));
    linkedVariables =
        places.stream()
            .flatMap(place -> Meaning.variablesIn(place).stream())
            .collect(Collectors.toSet());
  }

  /** The current state. */
  public List<Deferred> variables() {
    return variables;
  }

  public Links links() {
    return links;
  }

  public int keptCells() {
    return keptCells.size();
  }

  Deferred.Cell keptCell(int index) {
    return keptCells.get(index);
  }

  /** The cells and collections that are in links, by their numbers. */
  public List<Deferred> places() {
    return places;
  }

  /** The link that has this element of the place. A cell has no element. */
  public int linkOf(int place, int element) {
    Deferred part = places.get(place);
    return part instanceof CollectionView
        ? ((CollectionView) part).base.linkOf(element)
        : ((Deferred.Cell) part).link;
  }

  /** As {@link #linkOf}, but joined links count as several. */
  public int pairOf(int place, int element) {
    Deferred part = places.get(place);
    return part instanceof CollectionView
        ? ((CollectionView) part).base.pairOf(element)
        : Links.REST;
  }

  /** The variables that have some part in a link. */
  public Set<String> linkedVariables() {
    return linkedVariables;
  }

  /** The greatest {@link PartSample#bulkOf} an entry at the place. */
  int limitOf(int place) {
    return limits.get(place);
  }

  int indexOf(String variable) {
    return Objects.requireNonNull(indices.get(variable));
  }

  String nameOf(int variable) {
    return names.get(variable);
  }
}
