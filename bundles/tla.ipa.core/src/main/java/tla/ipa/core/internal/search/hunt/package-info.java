/** The hunt: guided random walks that look for failures too deep for an exhaustive search. */
package tla.ipa.core.internal.search.hunt;
