/** The states that one run has reached, and the threads' loop that expands them. */
package tla.ipa.core.internal.search.space;
