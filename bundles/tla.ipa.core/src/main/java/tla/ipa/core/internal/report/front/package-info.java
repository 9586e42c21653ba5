/** Takes TLC's arguments. Checks the spec, and gives TLC's messages and exit code. */
package tla.ipa.core.internal.report.front;
