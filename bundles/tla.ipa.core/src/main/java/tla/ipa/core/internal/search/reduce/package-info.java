/** What a reduction is. Each one has a package of its own. */
package tla.ipa.core.internal.search.reduce;
