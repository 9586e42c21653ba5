/** Evaluates up to 64 states side by side, on what is remembered. */
package tla.ipa.core.internal.eval.batch;
