package tla.ipa.core.internal.report.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tla.ipa.core.Change;
import tla.ipa.core.internal.analysis.network.Network;
import tla.ipa.core.internal.api.ImmutableChange;

/** Knows which part of a state belongs to which node, and which is the network. */
final class NodeVariables {
  private final Network network;

  NodeVariables(Network network) {
    this.network = network;
  }

  Optional<String> ownerOf(Change change) {
    int depth = depthOfNode(change);
    return depth < 0 ? Optional.empty() : nodeIn(change.path().get(depth));
  }

  /** The change as its owner sees it: {@code term = 2} for {@code term[n1] = 2}. */
  Change withoutOwner(Change change) {
    List<String> path = new ArrayList<>(change.path());
    path.remove(depthOfNode(change));
    return ImmutableChange.copyOf(change).withPath(path);
  }

  boolean isInNetwork(Change change) {
    return network.channels().stream()
        .filter(channel -> channel.variable().equals(change.variable()))
        .anyMatch(channel -> leadsInto(change.path(), channel.path()));
  }

  private static boolean leadsInto(List<String> path, List<String> channel) {
    return IntStream.range(0, Math.min(path.size(), channel.size()))
        .allMatch(i -> channel.get(i).startsWith("[") || path.get(i).equals("." + channel.get(i)));
  }

  private int depthOfNode(Change change) {
    for (List<String> function : network.nodes().variables()) {
      int depth = function.size() - 1;
      if (function.get(0).equals(change.variable())
          && change.path().size() > depth
          && leadsInto(change.path(), function.subList(1, function.size()))
          && nodeIn(change.path().get(depth)).isPresent()) {
        return depth;
      }
    }
    return -1;
  }

  private Optional<String> nodeIn(String index) {
    String text =
        index.startsWith(".")
            ? '"' + index.substring(1) + '"'
            : index.substring(1, index.length() - 1);
    return Optional.of(text).filter(network.nodes().all()::contains);
  }
}
