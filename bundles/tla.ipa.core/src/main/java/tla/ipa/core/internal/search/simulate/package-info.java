/** Random walks with the probabilities of TLC's simulator. Start at {@link Simulation}. */
package tla.ipa.core.internal.search.simulate;
