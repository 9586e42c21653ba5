package tla.ipa.core.internal.search.link.part;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import tla.ipa.core.internal.analysis.network.Channel;
import tla.ipa.core.internal.eval.value.Ids;
import tla.ipa.core.internal.eval.value.Order;

/**
 * A set in the state, or a function such as a bag, whose elements each belong to the link between
 * the nodes that they name.
 */
public final class LinkedCollection {
  /** Among the places of the links. */
  public final int place;

  final boolean isSet;

  /** Whether its elements are messages. */
  final boolean isChannel;

  final String variable;

  /** That of the part of the variable. */
  public final String name;

  private final Order order;
  private final Links links;

  /** The nodes that index it. */
  private final Set<Integer> owners;

  private final Addressing addressing;
  private final int[] reach;
  private final Map<Integer, Integer> pairs = new ConcurrentHashMap<>();
  private Comparables admitted;

  LinkedCollection(
      PartSample part, Optional<Channel> channel, Links links, int place, Set<Integer> owners) {
    this.links = links;
    this.place = place;
    this.owners = owners;
    isSet = channel.filter(known -> known.container() == Channel.Container.BAG).isEmpty();
    isChannel = channel.isPresent();
    variable = part.variable;
    name = part.name();
    addressing = new Addressing(part, channel);
    order = part.values.order;
    admitted = new Comparables(order);
    reach =
        addressing.namesNodes()
            ? IntStream.range(0, links.count()).filter(this::mayReach).toArray()
            : new int[] {links.between(owners)};
  }

  private boolean mayReach(int link) {
    return link == Links.REST
        || (!links.endsOf(link).isEmpty() && links.endsOf(link).containsAll(owners));
  }

  /** The links that can have some of its elements. */
  int[] reach() {
    return reach;
  }

  public boolean reaches(int link) {
    return Arrays.binarySearch(reach, link) >= 0;
  }

  public int linkOf(int element) {
    return links.joining(pairOf(element));
  }

  int pairOf(int element) {
    return pairs.computeIfAbsent(element, same -> links.pairOf(addressing.endsOf(owners, element)));
  }

  /** Takes two entries, of which either may be NONE. It fails if they cannot be compared. */
  boolean areSame(int first, int second) {
    return first == second
        || (first != Ids.NONE && second != Ids.NONE && order.equal(first, second));
  }

  /** That of a message, or else the name of the part of its variable. */
  public String typeOf(int element) {
    return addressing.typeOf(element);
  }

  /**
   * Fails unless the element can be compared with all that were added or looked for before. A step
   * sees only some of the collection, and would miss that error.
   */
  public synchronized int admit(int element) {
    admitted.add(element);
    return element;
  }

  /** From now on, its elements must also be comparable with those. */
  synchronized void admitWith(Comparables others) {
    if (admitted != others) {
      admitted.all().forEach(others::add);
      admitted = others;
    }
  }
}
