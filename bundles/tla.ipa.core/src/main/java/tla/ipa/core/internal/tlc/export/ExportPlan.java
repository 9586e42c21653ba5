package tla.ipa.core.internal.tlc.export;

import java.util.List;
import java.util.Map;
import org.immutables.value.Value;
import tla.ipa.core.internal.tlc.TlcJob;

/** What an export of the user's files holds, as they are now. */
@Value.Immutable
public interface ExportPlan {
  List<TlcJob> jobs();

  /** The SHA-256 of each file that the jobs were made from, by absolute path. */
  Map<String, String> inputs();
}
