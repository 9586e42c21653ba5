/** The reduction that keeps the order of counters, but not their size. */
package tla.ipa.core.internal.search.counter;
