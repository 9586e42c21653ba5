package tla.ipa.core.internal.language.expr;

/** The forms of an expression. A binder's symbols are in scope in its last argument. */
public enum Op {
  NUMBER,
  STRING,
  BOOLEAN,
  /** A state variable or slice, by name. */
  VARIABLE,
  /** A name to which the model gives a value. */
  CONSTANT,
  /** A bound name, a parameter or a LET definition, applied to the arguments if it takes any. */
  LOCAL,
  CALL,
  /** An operator of the language, of a standard module, or as {@code M!Op} of a Java library. */
  BUILTIN,
  AND,
  OR,
  IF,
  /** Conditions and values in turn; an odd last argument is OTHER. */
  CASE,
  /** A value per symbol, then the body. The symbols are in scope in all of them. */
  LET,
  LAMBDA,
  EXISTS,
  FORALL,
  CHOOSE,
  FILTER,
  /** A domain per symbol, then the element. */
  MAP,
  FUNCTION,
  /** As FUNCTION, with one more symbol for the function itself. */
  RECURSIVE_FUNCTION,
  /** The domain of a quantifier that has none. */
  UNBOUNDED,
  SET,
  TUPLE,
  PRODUCT,
  FUNCTION_SET,
  /** Field names, as strings, and values in turn. */
  RECORD,
  RECORD_SET,
  /** A function and its argument; {@code r.f} is {@code r["f"]}. */
  APPLY,
  /** The function, the path, then the new value, in which the symbol is {@code @}. */
  EXCEPT,
  PRIME,
  UNCHANGED,
  /** Has a text if it was reached through an INSTANCE that renames variables. */
  ENABLED,
  /** Inside such an ENABLED, the instance's variable of that name, with what it stands for. */
  MAPPED,
  /** {@code [A]_v}. */
  BOX_ACTION,
  /** A temporal formula, by the name of its operator. WF_v(A) has A, v and its ENABLED. */
  TEMPORAL,
  /** An action that was defined in a LET, with that name. */
  NAMED,
  /** In normal form: gives the named variable its next value, or in Init its first. */
  ASSIGN,
  /** In normal form: leaves the named variable unchanged. */
  KEEP,
  /** In normal form: an action that the analysis cannot follow. It may set what it primes. */
  OPAQUE
}
