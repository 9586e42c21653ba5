/**
 * Takes TLA+ text and a model, and runs SANY. Gives the spec as our expression tree, with its
 * actions in normal form.
 */
package tla.ipa.core.internal.language;
