/**
 * Takes the user's files: TLA+ text, models and compositions. Gives their content, with positions.
 */
package tla.ipa.core.internal.input;
