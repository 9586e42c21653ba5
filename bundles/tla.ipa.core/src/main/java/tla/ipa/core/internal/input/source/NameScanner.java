package tla.ipa.core.internal.input.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tla.ipa.core.Declaration;
import tla.ipa.core.Position;
import tla.ipa.core.internal.api.ImmutableDeclaration;

/** Finds where a module's text declares its names, from its tokens alone. */
public final class NameScanner {

  private static final Pattern HEADER = Pattern.compile("-{4,}+\\h*+MODULE\\s+(\\w+)");
  private static final Pattern ENDS_UNIT =
      Pattern.compile(
          "-{4,}|={4,}|CONSTANTS?|VARIABLES?|ASSUME|ASSUMPTION|AXIOM|THEOREM|LEMMA|RECURSIVE|LOCAL");
  private static final Pattern COMMENT_LINE =
      Pattern.compile("\\s*(?:\\\\\\*.*|\\(\\*.*|.*\\*\\))\\s*");
  private static final Set<String> BINDERS =
      Set.of("\\E", "\\A", "\u2203", "\u2200", "CHOOSE", "LAMBDA", ",", "[", "{", ":", "<<");

  private final SourceText source;
  private final Tokens tokens;
  private final List<Declaration> topLevel = new ArrayList<>();
  private final Set<String> notExported = new HashSet<>();

  /** The first token of each unit: a declaration, a top-level definition, a theorem or a rule. */
  private final TreeSet<Integer> units = new TreeSet<>(Set.of(0));

  /** For each token that names a definition, its {@code ==}. */
  private final TreeMap<Integer, Integer> heads = new TreeMap<>();

  public NameScanner(SourceText source) {
    this.source = source;
    Matcher header = HEADER.matcher(source.text());
    int start = header.find() ? header.end() : 0;
    String code = " ".repeat(start) + TlaText.code(source.text().substring(start));
    tokens = Tokens.of(code).toEndOfModule();
    Map<Integer, Declaration.Kind> names = findUnits();
    units.add(tokens.size());
    names.forEach((name, kind) -> topLevel.add(declaration(name, kind)));
  }

  public List<Declaration> topLevel() {
    return List.copyOf(topLevel);
  }

  /** What a module that extends this one gets. */
  public List<Declaration> exported() {
    return topLevel.stream()
        .filter(it -> !notExported.contains(it.name()))
        .collect(Collectors.toList());
  }

  /** The module's own name. */
  public Optional<Declaration> module() {
    return HEADER
        .matcher(source.text())
        .results()
        .findFirst()
        .map(
            header ->
                ImmutableDeclaration.of(
                    header.group(1),
                    Declaration.Kind.MODULE,
                    header.group(1),
                    "MODULE " + header.group(1),
                    positionOf(header.start(1), header.end(1))));
  }

  /**
   * The local names of the unit around an offset: those before it, nearest first, then the others.
   */
  public List<Declaration> localsAt(int offset) {
    int here =
        (int) IntStream.range(0, tokens.size()).filter(i -> tokens.get(i).start() <= offset).count()
            - 1;
    int first = Objects.requireNonNullElse(units.floor(here), 0);
    int end = Objects.requireNonNullElse(units.higher(first), first);
    return IntStream.range(first + 1, end)
        .filter(this::isBound)
        .boxed()
        .sorted(Comparator.comparingInt(i -> i <= here ? here - i : i))
        .map(i -> declaration(i, Declaration.Kind.LOCAL))
        .collect(Collectors.toList());
  }

  private Map<Integer, Declaration.Kind> findUnits() {
    Map<Integer, Declaration.Kind> names = new TreeMap<>();
    int lets = 0;
    for (int i = 0; i < tokens.size(); i++) {
      lets = Math.max(0, lets + (at(i).equals("LET") ? 1 : at(i).equals("IN") ? -1 : 0));
      if (at(i).equals("==") || at(i).equals("\u225c")) {
        int name = tokens.beforeBrackets(i - 1);
        boolean infix = name == i - 1 && OperatorNames.needsOperand(at(name - 1)) && name > 1;
        int first = infix ? name - 2 : name;
        // A LET that is still being typed must not swallow the rest of the module.
        lets = first >= 0 && positionOfToken(first).column() == 1 ? 0 : lets;
        if (first >= 0 && !at(name).equals("==")) {
          heads.put(infix ? name - 1 : name, i);
          if (lets == 0) {
            units.add(first);
            names.put(infix ? name - 1 : name, Declaration.Kind.DEFINITION);
          }
          if (at(first - 1).equals("LOCAL")) {
            notExported.add(at(infix ? name - 1 : name));
          }
        }
      } else if (lets == 0 && ENDS_UNIT.matcher(at(i)).matches()) {
        units.add(i);
        addDeclared(i, names);
      }
    }
    return names;
  }

  private void addDeclared(int keyword, Map<Integer, Declaration.Kind> names) {
    boolean constants = at(keyword).startsWith("CONSTANT");
    if (!constants && !at(keyword).startsWith("VARIABLE")) {
      return;
    }
    int i = keyword;
    do {
      i++;
      if (TlaText.isIdentifier(at(i))) {
        names.put(i, constants ? Declaration.Kind.CONSTANT : Declaration.Kind.VARIABLE);
      }
      i = endOfParameters(i) + 1;
    } while (at(i).equals(","));
  }

  private int endOfParameters(int name) {
    int i = name;
    if (at(i + 1).equals("(")) {
      while (i + 1 < tokens.size() && !at(i).equals(")")) {
        i++;
      }
    }
    return i;
  }

  private boolean isBound(int i) {
    Map.Entry<Integer, Integer> head = heads.floorEntry(i);
    if (!TlaText.isIdentifier(at(i))) {
      return false;
    } else if (head != null && i < head.getValue()) {
      return true;
    }
    int next = i + 1;
    while (at(next).equals(",") && TlaText.isIdentifier(at(next + 1))) {
      next += 2;
    }
    next += at(next).equals(">>") ? 1 : 0;
    return BINDERS.contains(at(i - 1))
        && (at(next).equals("\\in")
            || at(next).equals("\u2208")
            || (at(next).equals(":") && !"[,".contains(at(i - 1))));
  }

  private Declaration declaration(int name, Declaration.Kind kind) {
    Integer equals = heads.get(name);
    boolean defined = kind == Declaration.Kind.DEFINITION;
    int first = defined ? Objects.requireNonNullElse(units.floor(name), name) : name;
    int lastOfHead =
        equals != null
            ? equals - 1
            : kind == Declaration.Kind.CONSTANT ? endOfParameters(name) : name;
    int last =
        defined ? Objects.requireNonNullElse(units.higher(name), tokens.size()) - 1 : lastOfHead;
    int line = positionOfToken(first).line();
    while (defined && line > 1 && COMMENT_LINE.matcher(lines(line - 1, line - 1)).matches()) {
      line--;
    }
    return ImmutableDeclaration.of(
        at(name),
        kind,
        source
            .text()
            .substring(tokens.get(first).start(), tokens.get(lastOfHead).end())
            .replaceAll("\\s+", " "),
        lines(line, positionOfToken(last).endLine()),
        positionOf(tokens.get(name).start(), tokens.get(name).end()));
  }

  private String lines(int first, int last) {
    int end = source.offset(last, 1);
    while (end < source.text().length() && !TlaText.isLineEnd(source.text().charAt(end))) {
      end++;
    }
    return source.text().substring(source.offset(first, 1), end).stripTrailing();
  }

  private Position positionOfToken(int i) {
    return source.position(tokens.get(i).start(), at(i).length());
  }

  private Optional<Position> positionOf(int start, int end) {
    return Optional.of(source.position(start, end - start));
  }

  private String at(int i) {
    return tokens.at(i);
  }
}
