/**
 * Takes expressions. Gives compiled code that finds values and steps as TLC does, and remembers
 * them under the parts of the state that they read.
 */
package tla.ipa.core.internal.eval;
