/**
 * Takes a file and settings, and chooses and schedules the runs. Gives the verdict. Start at {@code
 * Checker}.
 */
package tla.ipa.core.internal.check;
