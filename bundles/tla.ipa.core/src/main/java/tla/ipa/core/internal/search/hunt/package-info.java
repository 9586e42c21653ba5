/**
 * The hunt: guided random walks that look for failures too deep for an exhaustive search.
 *
 * <p>What is new is judged on an <i>outline</i> of the state: most of the variables that a property
 * reads and a few others, with details left out at random. Several outlines are in use at once. One
 * that finds nothing new is made finer, and one that calls everything new coarser.
 *
 * <p>A short walk starts from a kind of state that is rare and has a short way to it. It weighs the
 * actions anew, so that one walk hardly loses a message and another hardly times out. Each worker
 * hunts on its own, and knows a kept state by the steps that lead there, so it can drop its table
 * of values and take those steps again.
 */
package tla.ipa.core.internal.search.hunt;
