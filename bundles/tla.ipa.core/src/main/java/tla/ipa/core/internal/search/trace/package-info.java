/** Makes a trace short that no breadth-first search has found. Start at {@link Shortener}. */
package tla.ipa.core.internal.search.trace;
