/** The strategy that searches a run on its own, breadth first. */
package tla.ipa.core.internal.search.whole;
