/**
 * Drafts abstractions. {@link tla.ipa.core.internal.assist.draft.Sketch} takes what is internal out
 * of an action's text, and {@link tla.ipa.core.internal.assist.draft.Tightener} puts conditions on
 * the kept variables in its place until no false counterexample is left.
 */
package tla.ipa.core.internal.assist.draft;
