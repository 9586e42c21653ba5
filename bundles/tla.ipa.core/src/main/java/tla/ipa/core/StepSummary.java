package tla.ipa.core;

import java.util.List;
import org.immutables.value.Value;

/** A step in a few words, with its messages by type. */
@Value.Immutable
public interface StepSummary {
  /** Empty if it belongs to no node. */
  String node();

  /** The action, with the arguments that are not said otherwise. */
  String label();

  /** Such as {@code reads Vote from n1}. */
  List<String> reading();

  /** All that changed but the network, such as {@code term[n1] = 2 (was 1)}. */
  List<String> changes();

  /** Such as {@code sends Vote to n2, n3}. */
  List<String> sending();
}
