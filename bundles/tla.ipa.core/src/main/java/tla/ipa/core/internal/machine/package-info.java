/** What both engines ask of the machine: memory, other JVMs and the cache folder. */
package tla.ipa.core.internal.machine;
