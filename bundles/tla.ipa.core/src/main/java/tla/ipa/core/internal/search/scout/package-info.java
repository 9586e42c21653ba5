/** Measures by random walks which reductions are worth a try. */
package tla.ipa.core.internal.search.scout;
