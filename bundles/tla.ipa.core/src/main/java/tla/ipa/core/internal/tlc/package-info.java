/**
 * Takes the description of a run, or the user's own model. Gives TLC's outcome for it: from a fork,
 * the cache, other machines or an export.
 */
package tla.ipa.core.internal.tlc;
