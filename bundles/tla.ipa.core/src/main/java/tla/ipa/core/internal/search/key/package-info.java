/** What tells the states of a run apart: their variables, or their VIEW. */
package tla.ipa.core.internal.search.key;
