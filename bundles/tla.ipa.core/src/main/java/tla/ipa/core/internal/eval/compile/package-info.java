/** Compiles expressions and actions to code, which finds values and steps as TLC does. */
package tla.ipa.core.internal.eval.compile;
