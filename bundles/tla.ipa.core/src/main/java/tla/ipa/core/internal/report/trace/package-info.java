/** Shows a trace to a reader: its changes, its sequence chart, and its states as tables. */
package tla.ipa.core.internal.report.trace;
