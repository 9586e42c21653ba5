/**
 * Evaluates a spec on a state of which it asks only the parts that it needs. Each part is kept, or
 * belongs to one link.
 */
package tla.ipa.core.internal.search.link.part;
