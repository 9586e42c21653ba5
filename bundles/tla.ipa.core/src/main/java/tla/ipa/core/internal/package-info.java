/** The ten stages of the core. Nothing here is API. */
@Value.Style(allParameters = true, jdkOnly = true)
package tla.ipa.core.internal;

import org.immutables.value.Value;
