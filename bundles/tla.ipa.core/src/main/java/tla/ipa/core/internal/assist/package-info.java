/**
 * Takes a failed run, or a module. Gives an explanation with quick fixes, or a drafted abstraction.
 */
package tla.ipa.core.internal.assist;
