/**
 * Next as the actions of TLC: random walks through them, in {@link Simulation}, and the steps of a
 * search that names them, in {@link TlcSteps}.
 */
package tla.ipa.core.internal.search.simulate;
