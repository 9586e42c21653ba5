/** Seeks a behaviour of the spec that follows a counterexample of a reduced run. */
package tla.ipa.core.internal.search.replay;
