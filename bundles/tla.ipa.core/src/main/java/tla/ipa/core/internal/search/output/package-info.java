/**
 * What a search of the whole spec can put out as it goes: its states or their graph, every
 * violation, and how often each part of an action is reached. Start at {@link Outputs}.
 */
package tla.ipa.core.internal.search.output;
