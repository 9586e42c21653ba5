package tla.ipa.core.internal.eval.compile;

/** What a local name stands for while an expression is compiled. */
interface Binding {
  Uses uses();
}
