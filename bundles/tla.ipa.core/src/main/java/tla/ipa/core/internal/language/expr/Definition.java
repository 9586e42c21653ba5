package tla.ipa.core.internal.language.expr;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Position;
import tla.ipa.core.internal.api.ImmutablePosition;

/** A module-level operator, with the substitutions of any INSTANCE already made. */
public final class Definition {
  private final String name;
  private final List<Symbol> parameters;
  private final Position position;
  private final Position extent;
  private @Nullable Expr body;
  private boolean recursive;
  private boolean instantiated;
  private volatile @Nullable Facts facts;

  public Definition(String name, List<Symbol> parameters, Position position, Position extent) {
    this.name = name;
    this.parameters = List.copyOf(parameters);
    this.position = position;
    this.extent = extent;
  }

  /** A definition of ours, which has no place in the user's files. */
  public static Definition ours(String name, List<Symbol> parameters, Expr body) {
    Position nowhere = ImmutablePosition.of(Path.of(""), 1, 1, 1, 1);
    Definition definition = new Definition(name, parameters, nowhere, nowhere);
    definition.define(body, false);
    return definition;
  }

  /** Completes the definition. The body comes second, because it may call the definition. */
  public void define(Expr body, boolean recursive) {
    if (this.body != null) {
      throw new IllegalStateException(name + " is defined already");
    }
    this.body = body;
    this.recursive = recursive;
  }

  /** Says that the spec reaches it through an INSTANCE. */
  public void markInstantiated() {
    instantiated = true;
  }

  public boolean isInstantiated() {
    return instantiated;
  }

  public String name() {
    return name;
  }

  public List<Symbol> parameters() {
    return parameters;
  }

  public Position position() {
    return position;
  }

  public Position extent() {
    return extent;
  }

  public Expr body() {
    return Objects.requireNonNull(body);
  }

  /** Every cycle of calls passes through a recursive definition. */
  public boolean isRecursive() {
    return recursive;
  }

  public Facts facts() {
    Facts known = facts;
    if (known == null) {
      known = recursive ? Facts.ofAllReachedFrom(body()) : body().facts();
      facts = known;
    }
    return known;
  }
}
