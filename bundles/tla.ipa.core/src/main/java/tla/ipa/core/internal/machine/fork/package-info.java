/** Runs a task in another JVM, which can be bounded in memory and stopped. */
package tla.ipa.core.internal.machine.fork;
