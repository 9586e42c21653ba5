/**
 * The Java behind the bundled modules: bits, JSON, files and processes. It works on values as
 * trees, so that our evaluator and TLC share it.
 */
package tla.ipa.core.internal.language.library;
