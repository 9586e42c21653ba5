/** Decides what a check runs next, and says why. It runs nothing itself. */
package tla.ipa.core.internal.check.plan;
