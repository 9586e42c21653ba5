/**
 * Takes a spec and its composition. Gives slices, the paper's classes of variables, the variables
 * that each run keeps, and suggested modules.
 */
package tla.ipa.core.internal.analysis;
