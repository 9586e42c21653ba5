/** The cache folder: the runs that have passed, and the checkpoints of unfinished ones. */
package tla.ipa.core.internal.machine.cache;
