/** The reduction that does without variables which only guards read. */
package tla.ipa.core.internal.search.hiding;
