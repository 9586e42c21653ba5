/** Proves a spec with each link of its network as a module. Start at {@code LinkSearch}. */
package tla.ipa.core.internal.search.link;
