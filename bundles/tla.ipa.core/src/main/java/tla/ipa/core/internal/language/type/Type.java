package tla.ipa.core.internal.language.type;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.immutables.value.Value;
import tla.ipa.core.internal.input.model.ImmutableModelValue;
import tla.ipa.core.internal.input.model.ModelValue;
import tla.ipa.core.internal.language.expr.Alike;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla.ipa.core.internal.language.expr.Sets;

/** A bound on some values: each is one of the atoms, or is of one of the kinds. */
@Value.Immutable(prehash = true)
@Value.Style(jdkOnly = true)
abstract class Type {
  /** A number up to this is far from an overflow. */
  private static final int SMALL = 1 << 20;

  enum Kind {
    BOOLEAN,
    /** A number that starts small and moves in small steps, so that it does not overflow. */
    SMALL_NUMBER,
    /** Such a number that is also positive. */
    COUNT,
    NUMBER,
    STRING,
    /** A finite set. */
    SET,
    SEQUENCE,
    /** A function that may be no sequence. */
    FUNCTION,
    UNKNOWN
  }

  abstract Set<Kind> kinds();

  /** Numbers, strings and model values. */
  abstract Set<ModelValue> atoms();

  abstract Optional<Type> members();

  /** What each of the sets holds for sure. */
  abstract Set<ModelValue> sureMembers();

  /** A constant expression that each of the sets is equal to. */
  abstract Optional<Expr> spelling();

  /** The domains of the functions. */
  abstract Optional<Type> domains();

  /** The entries of the functions at single keys. */
  abstract Map<ModelValue, Type> fields();

  /** The entries that may be at any key. */
  abstract Optional<Type> entries();

  /** With no kind, it has no value at all. */
  static ImmutableType of(Kind... kinds) {
    return ImmutableType.builder().addKinds(kinds).build();
  }

  static Type unknown() {
    return of(Kind.UNKNOWN);
  }

  static Type of(ModelValue value) {
    switch (value.kind()) {
      case SET:
        return listing(Exprs.map(value.elements(), Type::of));
      case BOOLEAN:
        return of(Kind.BOOLEAN);
      case NUMBER:
        return value.text().matches("-?\\d{1,10}")
            ? number(Long.parseLong(value.text()))
            : unknown();
      default:
        return of().withAtoms(value);
    }
  }

  static Type number(long value) {
    if (Math.abs(value) > SMALL) {
      return value == (int) value ? of(Kind.NUMBER) : unknown();
    }
    return of().withAtoms(keyOf(value));
  }

  private static ModelValue keyOf(long number) {
    return ImmutableModelValue.of(ModelValue.Kind.NUMBER, Long.toString(number), List.of());
  }

  static ImmutableType setOf(Type member) {
    return of(Kind.SET).withMembers(member);
  }

  /** The set of one value of each type. */
  static Type listing(List<Type> members) {
    Set<ModelValue> sure = new HashSet<>();
    members.forEach(member -> member.single().ifPresent(sure::add));
    return setOf(join(members)).withSureMembers(sure);
  }

  static Type function(Type domain, Type entry) {
    return of(Kind.FUNCTION).withDomains(domain).withEntries(entry);
  }

  static Type sequenceOf(Type item) {
    return of(Kind.SEQUENCE).withDomains(setOf(of(Kind.COUNT))).withEntries(item);
  }

  /** Takes the keys, each of one atom, and the entries in turn. */
  static Type table(Kind kind, List<Type> keysAndEntries) {
    List<Type> keys = new ArrayList<>();
    Map<ModelValue, Type> fields = new HashMap<>();
    for (int i = 0; i < keysAndEntries.size(); i += 2) {
      keys.add(keysAndEntries.get(i));
      fields.put(keysAndEntries.get(i).single().orElseThrow(), keysAndEntries.get(i + 1));
    }
    return of(kind).withDomains(listing(keys)).withFields(fields);
  }

  static Type tuple(List<Type> items) {
    List<Type> all = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      all.addAll(List.of(number(i + 1), items.get(i)));
    }
    return table(Kind.SEQUENCE, all);
  }

  static Type join(Collection<Type> types) {
    return types.stream().reduce(of(), Type::or);
  }

  /** A bound on the values of both. */
  Type or(Type other) {
    if (other.isNone() || isUnknown() || equals(other)) {
      return this;
    } else if (isNone() || other.isUnknown()) {
      return other;
    }
    Map<ModelValue, Type> fields = new HashMap<>(fields());
    other.fields().forEach((key, entry) -> fields.merge(key, entry, Type::or));
    Type sets = members().isPresent() ? this : other;
    boolean bothSets = members().isPresent() && other.members().isPresent();
    return ImmutableType.builder()
        .kinds(Sets.union(kinds(), other.kinds()))
        .atoms(Sets.union(atoms(), other.atoms()))
        .members(or(members(), other.members()))
        .sureMembers(
            bothSets ? Sets.intersection(sureMembers(), other.sureMembers()) : sets.sureMembers())
        .spelling(sets.spelling().filter(any -> !bothSets || isSameSet(other)))
        .domains(or(domains(), other.domains()))
        .fields(fields)
        .entries(or(entries(), other.entries()))
        .build();
  }

  private static Optional<Type> or(Optional<Type> first, Optional<Type> second) {
    return first.map(one -> second.map(one::or).orElse(one)).or(() -> second);
  }

  private boolean isSameSet(Type other) {
    return (hasOnlySureMembers()
            && other.hasOnlySureMembers()
            && sureMembers().equals(other.sureMembers()))
        || other.spelling().filter(set -> Alike.are(set, spelling().orElseThrow())).isPresent();
  }

  boolean hasOnlySureMembers() {
    return member().isAmong(sureMembers());
  }

  /** Forgets what lies deeper, so that a value which is nested without end has a type too. */
  Type cut(int depth) {
    if (members().isEmpty() && domains().isEmpty()) {
      return this;
    } else if (depth == 0) {
      return unknown();
    }
    Map<ModelValue, Type> fields = new HashMap<>(fields());
    fields.replaceAll((key, entry) -> entry.cut(depth - 1));
    return ImmutableType.copyOf(this)
        .withMembers(members().map(part -> part.cut(depth - 1)))
        .withDomains(domains().map(part -> part.cut(depth - 1)))
        .withEntries(entries().map(part -> part.cut(depth - 1)))
        .withFields(fields);
  }

  /** The number of types that it is made of, with itself. */
  @Value.Derived
  @Value.Auxiliary
  long size() {
    long size = 1 + sizeOf(members()) + sizeOf(domains()) + sizeOf(entries());
    for (Type field : fields().values()) {
      size += field.size();
    }
    return size;
  }

  private static long sizeOf(Optional<Type> part) {
    return part.isPresent() ? part.get().size() : 0;
  }

  Type member() {
    return isUnknown() ? this : members().orElseGet(Type::of);
  }

  Type domain() {
    return isUnknown() ? this : domains().orElseGet(Type::of);
  }

  /** The entries at all keys. */
  Type entry() {
    return at(unknown());
  }

  Type at(Type key) {
    Type entry = isUnknown() ? this : entries().orElseGet(Type::of);
    for (Map.Entry<ModelValue, Type> field : fields().entrySet()) {
      if (!key.kinds().isEmpty() || key.atoms().contains(field.getKey())) {
        entry = entry.or(field.getValue());
      }
    }
    return entry;
  }

  /** The functions with such an entry at such a key, if they have the key. */
  Type with(Type key, Type entry) {
    if (domains().isEmpty()) {
      return this;
    } else if (entries().isPresent() || !key.kinds().isEmpty()) {
      return ImmutableType.copyOf(this).withEntries(or(entries(), Optional.of(entry)));
    }
    Map<ModelValue, Type> fields = new HashMap<>(fields());
    key.atoms().forEach(atom -> fields.merge(atom, entry, Type::or));
    key.single().ifPresent(atom -> fields.put(atom, entry));
    return ImmutableType.copyOf(this).withFields(fields);
  }

  Optional<ModelValue> single() {
    return kinds().isEmpty() && atoms().size() == 1
        ? atoms().stream().findFirst()
        : Optional.empty();
  }

  Optional<Long> singleNumber() {
    return single().filter(Type::isNumeral).map(atom -> Long.parseLong(atom.text()));
  }

  boolean isNone() {
    return kinds().isEmpty() && atoms().isEmpty();
  }

  boolean isUnknown() {
    return kinds().contains(Kind.UNKNOWN);
  }

  private boolean isAmong(Set<ModelValue> listed) {
    return kinds().isEmpty() && listed.containsAll(atoms());
  }

  /** Whether all the functions are defined at every such key. */
  boolean isDefinedAt(Type key) {
    return isFunction() && (isNone() || key.isAmong(domain().sureMembers()));
  }

  boolean is(Kind... allowed) {
    return atoms().isEmpty() && List.of(allowed).containsAll(kinds());
  }

  boolean mayBeString() {
    return isUnknown()
        || kinds().contains(Kind.STRING)
        || atoms().stream().anyMatch(atom -> atom.kind() == ModelValue.Kind.STRING);
  }

  boolean isFunction() {
    return is(Kind.SEQUENCE, Kind.FUNCTION);
  }

  boolean isNumber() {
    return isNumber(atom -> true, Kind.NUMBER, Kind.SMALL_NUMBER, Kind.COUNT);
  }

  boolean isSmallNumber() {
    return isNumber(atom -> true, Kind.SMALL_NUMBER, Kind.COUNT);
  }

  boolean isCount() {
    return isNumber(atom -> atom > 0, Kind.COUNT);
  }

  /** Whether its atoms are numbers that pass the test, and it has no kinds but these. */
  boolean isNumber(LongPredicate test, Kind... allowed) {
    return List.of(allowed).containsAll(kinds())
        && atoms().stream()
            .allMatch(atom -> isNumeral(atom) && test.test(Long.parseLong(atom.text())));
  }

  private static boolean isNumeral(ModelValue atom) {
    return atom.kind() == ModelValue.Kind.NUMBER;
  }

  /** Whether TLC can compare any two of the values, as it must to put them in a set. */
  boolean isComparable() {
    Set<Object> sorts = new HashSet<>();
    kinds().forEach(kind -> sorts.add(sortOf(kind)));
    for (ModelValue atom : atoms()) {
      if (atom.kind() != ModelValue.Kind.NAME) {
        sorts.add(isNumeral(atom) ? Kind.NUMBER : Kind.STRING);
      } else if (isTyped(atom)) {
        sorts.add(atom.text().charAt(0));
      }
    }
    Type anywhere = entries().orElseGet(Type::of);
    return sorts.size() <= 1
        && !isUnknown()
        && Stream.of(members(), domains(), entries())
            .flatMap(Optional::stream)
            .allMatch(Type::isComparable)
        && fields().values().stream().allMatch(field -> field.or(anywhere).isComparable());
  }

  /** A model value without a type can be compared with any value. */
  boolean isComparableWith(Type other) {
    return isPlainName() || other.isPlainName() || or(other).isComparable();
  }

  private boolean isPlainName() {
    return kinds().isEmpty()
        && atoms().stream().allMatch(atom -> atom.kind() == ModelValue.Kind.NAME && !isTyped(atom));
  }

  private static boolean isTyped(ModelValue name) {
    return name.text().matches("._.+");
  }

  private static Kind sortOf(Kind kind) {
    if (kind == Kind.SMALL_NUMBER || kind == Kind.COUNT) {
      return Kind.NUMBER;
    }
    return kind == Kind.SEQUENCE ? Kind.FUNCTION : kind;
  }
}
