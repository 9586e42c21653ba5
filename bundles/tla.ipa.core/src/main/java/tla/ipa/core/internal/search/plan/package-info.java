/** Lists the strategies of a search, and the reductions that it may try. */
package tla.ipa.core.internal.search.plan;
