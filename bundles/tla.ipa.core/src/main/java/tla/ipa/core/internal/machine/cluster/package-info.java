/**
 * Searches on a {@link tla.ipa.core.Cluster}. {@link
 * tla.ipa.core.internal.machine.cluster.LevelSearch} spreads one search over it, and {@link
 * tla.ipa.core.internal.machine.cluster.TaskSearches} gives it searches that need nothing of each
 * other.
 */
package tla.ipa.core.internal.machine.cluster;
