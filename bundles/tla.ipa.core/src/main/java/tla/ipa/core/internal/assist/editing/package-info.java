/** Takes an editor's text or a trace. Gives names, errors, first texts and values. */
package tla.ipa.core.internal.assist.editing;
