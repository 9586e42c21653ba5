/**
 * Takes the descriptions of runs, and searches their states. Gives a proof, or a trace that a
 * second evaluation has confirmed.
 */
package tla.ipa.core.internal.search;
