/** The reduction that lets one state stand for all its images. */
package tla.ipa.core.internal.search.symmetry;
