/** The strategy that searches under reductions, and refines them after a false alarm. */
package tla.ipa.core.internal.search.learn;
