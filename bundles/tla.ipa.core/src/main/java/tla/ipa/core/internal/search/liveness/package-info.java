/**
 * Takes temporal formulas and a graph of states. Gives a fair behaviour that satisfies them, as a
 * lasso, if there is one.
 */
package tla.ipa.core.internal.search.liveness;
