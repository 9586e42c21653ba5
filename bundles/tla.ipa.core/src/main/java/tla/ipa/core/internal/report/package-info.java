/** Takes a result or an analysis. Gives JSON or HTML, and reads the JSON back. */
package tla.ipa.core.internal.report;
