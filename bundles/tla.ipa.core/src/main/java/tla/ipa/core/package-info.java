/**
 * What the command line and the plug-in see of the core. Start at {@link tla.ipa.core.Ipa}. Values
 * are immutable. It changes with those fronts, and promises nothing to other programs.
 */
@Value.Style(packageGenerated = "*.internal.api", allParameters = true, jdkOnly = true)
package tla.ipa.core;

import org.immutables.value.Value;
