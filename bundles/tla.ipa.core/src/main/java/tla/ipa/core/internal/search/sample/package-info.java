/**
 * Looks for a failure from initial states that are drawn at random, where there are too many to
 * list.
 */
package tla.ipa.core.internal.search.sample;
