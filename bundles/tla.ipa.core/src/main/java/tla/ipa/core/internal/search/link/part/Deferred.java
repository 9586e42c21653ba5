package tla.ipa.core.internal.search.link.part;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.internal.eval.value.Values;

/** A value that has read no more of the state than it had to. */
public interface Deferred {
  /** A value that is known in full. */
  final class Known implements Deferred {
    final int id;

    Known(int id) {
      this.id = id;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Known && ((Known) other).id == id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  /** A part of the current state that is read and written whole. */
  final class Cell implements Deferred {
    public static final int KEPT = -1;

    /** For a part that is not stored, since nothing is expected to read it. */
    public static final int UNREAD = -2;

    /** Among the kept cells, or else among the places of the links. */
    public final int index;

    /** The link that has it, or one of the above. */
    public final int link;

    final String variable;

    /** That of the part of the variable. */
    public final String name;

    Cell(int index, int link, String variable, String name) {
      this.name = name;
      this.index = index;
      this.link = link;
      this.variable = variable;
    }
  }

  /** A function whose domain is known. */
  final class Table implements Deferred {
    public final int domain;

    /** In the order of the domain. */
    public final List<Deferred> entries;

    Table(int domain, List<Deferred> entries) {
      this.domain = domain;
      this.entries = entries;
    }

    static Table of(Values values, int function) {
      int domain = values.functions.domain(function);
      List<Deferred> entries = new ArrayList<>();
      for (int entry : values.children(function)) {
        entries.add(new Known(entry));
      }
      return new Table(domain, entries);
    }

    Table with(int index, Deferred entry) {
      List<Deferred> changed = new ArrayList<>(entries);
      changed.set(index, entry);
      return new Table(domain, changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Table
          && ((Table) other).domain == domain
          && ((Table) other).entries.equals(entries);
    }

    @Override
    public int hashCode() {
      return 31 * domain + entries.hashCode();
    }
  }
}
