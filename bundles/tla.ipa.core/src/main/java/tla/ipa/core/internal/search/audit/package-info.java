/** Holds proofs and traces that rest on a reduction against the spec as it is written. */
package tla.ipa.core.internal.search.audit;
