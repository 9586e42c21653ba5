/** The strategy that searches modules, and learns the abstraction of each. */
package tla.ipa.core.internal.search.modules;
