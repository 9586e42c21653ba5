/**
 * Takes an analysed spec. Gives one description of each run, for any engine, and names the outcomes
 * that a run can have.
 */
package tla.ipa.core.internal.obligation;
