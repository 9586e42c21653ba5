/** Remembers the results of compiled code under the parts of the state that it read. */
package tla.ipa.core.internal.eval.memo;
