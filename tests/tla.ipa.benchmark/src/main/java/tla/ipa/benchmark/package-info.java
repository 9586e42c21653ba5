/** Measures the command line against current TLC, and writes the figures into the manual. */
package tla.ipa.benchmark;
