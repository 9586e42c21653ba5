package tla.ipa.core.internal.tlc.emit;

import java.util.Map;
import org.immutables.value.Value;

/** A module and a .cfg file that we wrote. */
@Value.Immutable
public interface GeneratedModel {
  String root();

  /** Text by file name. */
  Map<String, String> files();

  SourceMap sourceMap();
}
