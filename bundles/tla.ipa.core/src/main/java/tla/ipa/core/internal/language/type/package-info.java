/** Bounds the values that an expression can have, to tell which parts of it cannot fail. */
package tla.ipa.core.internal.language.type;
