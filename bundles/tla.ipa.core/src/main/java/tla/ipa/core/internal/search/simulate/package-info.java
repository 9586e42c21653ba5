/**
 * The modes that follow the actions of TLC one by one: random walks, in {@link Simulation}, and the
 * list of all states, in {@link StateListing}.
 */
package tla.ipa.core.internal.search.simulate;
