/**
 * The public API of IPA for TLA+. Start at {@link tla.ipa.core.Ipa}.
 *
 * <p>Values are immutable. Their interfaces may gain methods, so clients do not implement them.
 */
@Value.Style(packageGenerated = "*.internal.api", allParameters = true, jdkOnly = true)
package tla.ipa.core;

import org.immutables.value.Value;
