/** Takes the steps of the spec as written one at a time, for a user who chooses them. */
package tla.ipa.core.internal.assist.stepping;
