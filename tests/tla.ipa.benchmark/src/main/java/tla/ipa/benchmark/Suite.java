package tla.ipa.benchmark;

import java.util.List;
import org.immutables.value.Value;

/** A table of the report. */
@Value.Immutable
interface Suite {
  String name();

  List<String> columns();

  List<Row> rows();
}
