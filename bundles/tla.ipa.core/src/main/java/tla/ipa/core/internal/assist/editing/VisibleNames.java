package tla.ipa.core.internal.assist.editing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.Declaration;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.api.ImmutableDeclaration;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.Endings;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.source.ModuleOutline;
import tla.ipa.core.internal.input.source.NameScanner;
import tla.ipa.core.internal.input.source.Neighbours;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.expr.Sets;

/** What the names in a module's text stand for, in that module and in those that it uses. */
public final class VisibleNames {
  private static final Pattern INSTANCE_BEFORE =
      Pattern.compile("(\\w+)\\s*(?:\\([^()]*\\))?\\s*!\\s*$");
  private static final int LONGEST_PREFIX = 200;

  private final SourceText source;
  private final NameScanner own;
  private final ModuleFinder finder;
  private final BundledModules bundled;
  private final Map<String, String> instances = new HashMap<>();

  public VisibleNames(SourceText source, List<Path> libraries, Settings settings) {
    this.source = source;
    own = new NameScanner(source);
    finder = new ModuleFinder(Neighbours.of(source.file()), libraries);
    bundled = new BundledModules(Neighbours.of(source.file()), settings, Set.of());
  }

  /** TLA+ lets no name hide another, so each name is there once. */
  public List<Declaration> visibleAt(int offset) {
    List<Declaration> all = new ArrayList<>(own.topLevel());
    outlineOf(
            () ->
                TlaSources.of(
                    own.module().map(Declaration::name).orElse(""), source.file(), source.text()))
        .ifPresent(outline -> addUsed(outline, new HashSet<>(), all));
    int start = startOfWord(offset);
    Matcher instance =
        INSTANCE_BEFORE.matcher(source.text()).region(Math.max(0, start - LONGEST_PREFIX), start);
    if (instance.find() && instances.containsKey(instance.group(1))) {
      List<Declaration> members = new ArrayList<>();
      add(instances.getOrDefault(instance.group(1), ""), new HashSet<>(), members);
      members.removeIf(it -> it.kind() != Declaration.Kind.DEFINITION);
      return members;
    }
    int line = source.position(offset, 0).line();
    Set<String> taken =
        all.stream()
            .filter(it -> !isBelow(it, line))
            .map(Declaration::name)
            .collect(Collectors.toSet());
    List<Declaration> visible = new ArrayList<>(own.localsAt(offset));
    visible.removeIf(local -> taken.contains(local.name()));
    visible.addAll(all);
    Set<String> seen = new HashSet<>();
    visible.removeIf(it -> !seen.add(it.name()));
    return visible;
  }

  public Optional<Declaration> declarationAt(int offset) {
    String code = TlaText.code(source.text());
    int start = startOfWord(offset);
    Matcher word = Pattern.compile("(?:[WS]F_)?(\\w+)").matcher(code).region(start, code.length());
    boolean field = start > 0 && code.charAt(start - 1) == '.' && !code.startsWith("..", start - 2);
    if (field || !word.lookingAt() || code.substring(word.end()).stripLeading().startsWith("|->")) {
      return Optional.empty();
    }
    // The subscript of [A]_vars starts with the underscore.
    Set<String> names = new HashSet<>(List.of(word.group(1), word.group(1).replaceFirst("^_", "")));
    return visibleAt(offset).stream().filter(it -> names.contains(it.name())).findFirst();
  }

  private boolean isBelow(Declaration declaration, int line) {
    return declaration
        .position()
        .filter(at -> at.file().equals(source.file()) && at.line() > line)
        .isPresent();
  }

  private int startOfWord(int offset) {
    int start = Math.max(0, Math.min(offset, source.text().length()));
    while (start > 0 && source.text().substring(start - 1, start).matches("\\w")) {
      start--;
    }
    return start;
  }

  private void addUsed(ModuleOutline outline, Set<String> seen, List<Declaration> all) {
    outline.namedInstances().forEach(instances::putIfAbsent);
    Sets.union(outline.extended(), outline.instantiated()).forEach(used -> add(used, seen, all));
    outline
        .namedInstances()
        .values()
        .forEach(used -> find(used).flatMap(found -> scanner(found).module()).ifPresent(all::add));
  }

  private void add(String module, Set<String> seen, List<Declaration> all) {
    for (TlaSource found :
        seen.add(module)
            ? find(module).stream().collect(Collectors.toList())
            : List.<TlaSource>of()) {
      NameScanner scanner = scanner(found);
      Stream.concat(scanner.exported().stream(), scanner.module().stream())
          .map(
              it ->
                  hasFile(found)
                      ? it
                      : ImmutableDeclaration.copyOf(it).withPosition(Optional.empty()))
          .forEach(all::add);
      addUsed(ModuleOutline.of(found), seen, all);
    }
  }

  private Optional<TlaSource> find(String module) {
    try {
      return finder
          .find(module)
          .or(() -> ModuleFinder.standard(module))
          .or(() -> bundled.find(module));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static Optional<ModuleOutline> outlineOf(Supplier<TlaSource> module) {
    try {
      return Optional.of(ModuleOutline.of(module.get()));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  private static NameScanner scanner(TlaSource module) {
    return new NameScanner(
        hasFile(module)
            ? SourceText.read(module.file())
            : SourceText.of(module.file(), module.text()));
  }

  private static boolean hasFile(TlaSource module) {
    return Endings.has(module.file(), ".tla") && Files.isRegularFile(module.file());
  }
}
