/** Measures the command line against stock TLC, both as processes. */
@Value.Style(allParameters = true, jdkOnly = true)
package tla.ipa.benchmark;

import org.immutables.value.Value;
