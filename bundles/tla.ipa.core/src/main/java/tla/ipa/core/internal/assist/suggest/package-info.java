/** Takes a spec. Gives the modules that a sample of its states speaks for, and why. */
package tla.ipa.core.internal.assist.suggest;
