/** Finds the nodes of a protocol, its network and its messages, from the values of some states. */
package tla.ipa.core.internal.analysis.network;
