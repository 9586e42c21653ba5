/** What a run does: its initial states, its steps, and their tests. */
package tla.ipa.core.internal.search.step;
