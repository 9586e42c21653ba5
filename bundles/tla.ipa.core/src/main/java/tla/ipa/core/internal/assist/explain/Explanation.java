package tla.ipa.core.internal.assist.explain;

import tla.ipa.core.Failure;

/** Asks a probe its questions when it is made, and puts the answers into words afterwards. */
interface Explanation {
  Failure addTo(Failure failure);
}
