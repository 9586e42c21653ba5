/**
 * Words the summary of a result, and the plan. It is given codes and values, and decides nothing.
 */
package tla.ipa.core.internal.report.words;
