/**
 * The reduction that splits the actions into modules, and the runs that learn their abstractions.
 */
package tla.ipa.core.internal.search.modules;
