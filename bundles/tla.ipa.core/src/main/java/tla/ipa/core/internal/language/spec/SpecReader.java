package tla.ipa.core.internal.language.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.InputException;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.input.model.Assignment;
import tla.ipa.core.internal.input.model.Model;
import tla.ipa.core.internal.input.model.Name;
import tla.ipa.core.internal.input.source.BundledModules;
import tla.ipa.core.internal.input.source.ModuleFinder;
import tla.ipa.core.internal.input.source.ModuleOutline;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.input.source.TlaSources;
import tla.ipa.core.internal.input.source.TlaText;
import tla.ipa.core.internal.language.expr.Expr;
import tla.ipa.core.internal.language.expr.Exprs;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;

/** Reads a spec, its model and its abstractions. */
public final class SpecReader {
  private static final Pattern CLASH =
      Pattern.compile(
          "(?:Operator|Function name|Multiply-defined symbol) [`']?(\\w+)'?(?::| already)");

  private final Path specFile;
  private final Model model;
  private final List<Path> libraries;
  private final Settings settings;
  private final Set<String> yielded = new HashSet<>();
  private final Map<String, TlaSource> withoutProofs = new HashMap<>();

  /** By a module's text, so that its algorithm is translated once. */
  private final Map<List<Object>, TlaSource> translated = new LinkedHashMap<>();

  private List<TlaSource> sources = List.of();

  public SpecReader(Path specFile, Model model, List<Path> libraries, Settings settings) {
    this.settings = settings;
    this.specFile = specFile;
    this.model = model;
    this.libraries = libraries;
  }

  /** The modules that the last reading came across, even if it failed. */
  public List<TlaSource> sources() {
    return sources;
  }

  public List<Path> classPath() {
    return finder(List.of()).classPath();
  }

  /** Only parses the spec, and returns the module that TLC starts from. */
  public TlaSource parse() {
    TlaSource spec = TlaSources.read(specFile);
    return inSession(
        finder(List.of()),
        this::withTranslation,
        (stage, session) -> {
          parseRoot(spec, stage, session);
          return withTranslation(model.rootModule().orElse(spec));
        });
  }

  /** Parses a text in place of the spec's file, and leaves the model aside. */
  public ModelNeeds needsOf(TlaSource spec) {
    return inSession(
        finder(List.of()),
        source -> source,
        (stage, session) -> {
          ModuleNode root = session.parseRoot(spec);
          List<TlaSource> users = new ArrayList<>(stage.sources());
          users.removeIf(source -> stage.isBundled(source.name()));
          return NeedsReader.read(root, users);
        });
  }

  /** Throws if the module, or one that it uses, has a fault. */
  public void parse(TlaSource spec) {
    inSession(finder(List.of()), source -> source, (stage, session) -> session.parseRoot(spec));
  }

  /** Takes the file of each abstraction by the name of its module. */
  public Spec read(Map<String, Path> abstractionFiles) {
    TlaSource spec = TlaSources.read(specFile);
    ModuleFinder finder = finder(abstractionFiles.values());
    return inSession(
        finder,
        this::withTranslation,
        (stage, session) -> {
          ModuleNode root = parseRoot(spec, stage, session);
          Map<String, ModuleNode> parsed = new LinkedHashMap<>();
          abstractionFiles.forEach(
              (module, file) -> parsed.put(module, session.parseAlso(TlaSources.read(file))));
          Overrides overrides = new Overrides(model, root, session.modules());
          JavaOverrides java = new JavaOverrides(stage, finder, root, session.modules());
          Translator translator = new Translator(stage, overrides, java, session.modules());
          Stream.of(root.getConstantDecls()).forEach(c -> requireValue(c, overrides, translator));
          Declarations declarations = new Declarations(translator, root);
          ModelFormulas formulas =
              new ModelFormulas(model, overrides, translator, declarations.ofSpec());
          ImmutableSpec.Builder result = formulas.read().addAllWarnings(session.warnings(spec));
          translated.values().stream()
              .filter(PlusCalModule.class::isInstance)
              .map(module -> ((PlusCalModule) module).warning())
              .forEach(warning -> result.addWarnings(warning).addTranslationWarnings(warning));
          parsed.forEach(
              (module, node) -> result.putAbstractions(module, declarations.abstraction(node)));
          List<Expr> assumptions =
              Stream.of(root.getAssumptions())
                  .filter(a -> !a.getIsAxiom())
                  .map(a -> translator.translate(a.getAssume()))
                  .collect(Collectors.toList());
          List<String> names = Exprs.map(session.namesInOrder(), stage::literal);
          return result
              .background(
                  ImmutableBackground.of(
                      overrides.constants().all(),
                      assumptions,
                      names,
                      stage.sources(),
                      extendedLibraries(root, java),
                      finder.classPath(),
                      model.maxSetSize(),
                      formulas.periodic(),
                      settings.seed().orElse(0)))
              .build();
        });
  }

  private void requireValue(OpDeclNode constant, Overrides overrides, Translator translator) {
    Assignment assignment = overrides.of(constant);
    if (assignment == null) {
      throw new InputException(
          translator.position(constant),
          "the model "
              + model.file().getFileName()
              + " gives no value to the constant "
              + constant.getName());
    }
    // The parser's level is not enough: the model may replace what reads the variable too.
    Optional<Name> varying =
        assignment
            .definition()
            .filter(name -> constant.getArity() == 0 && overrides.resolve(name).getLevel() > 0)
            .filter(name -> !translator.reference(constant).facts().variables().isEmpty());
    if (varying.isPresent()) {
      throw new InputException(
          varying.get().position(),
          varying.get().text()
              + " reads a variable, so it cannot stand for the constant "
              + constant.getName());
    }
  }

  private static Map<String, Set<String>> extendedLibraries(ModuleNode root, JavaOverrides java) {
    Map<String, ModuleNode> origins = new TreeMap<>();
    for (OpDefNode definition : root.getOpDefs()) {
      ModuleNode origin = definition.getOriginallyDefinedInModuleNode();
      if (origin != null && !definition.getName().toString().contains("!")) {
        origins.put(origin.getName().toString(), origin);
      }
    }
    Map<String, Set<String>> libraries = new TreeMap<>();
    origins.forEach(
        (name, module) -> {
          if (java.isLibrary(name)) {
            libraries.put(
                name,
                Stream.of(module.getOpDefs())
                    .map(node -> node.getName().toString())
                    .collect(Collectors.toSet()));
          }
        });
    if (java.isLibrary(BundledModules.HOST)) {
      libraries.put(BundledModules.HOST, Set.of());
    }
    return libraries;
  }

  private TlaSource withTranslation(TlaSource module) {
    return translated.computeIfAbsent(
        List.of(module.file(), module.text()), same -> PlusCalModule.of(module, !settings.asTlc()));
  }

  private TlaSource withoutProofsOr(TlaSource module) {
    return Optional.ofNullable(withoutProofs.get(module.name()))
        .filter(other -> other.file().equals(module.file()))
        .orElse(module);
  }

  private <T> T inSession(
      ModuleFinder finder,
      UnaryOperator<TlaSource> preparation,
      BiFunction<ModuleStage, SanySession, T> work) {
    while (true) {
      BundledModules bundled =
          new BundledModules(specFile.resolveSibling(".").normalize(), settings, yielded);
      try (ModuleStage stage =
              new ModuleStage(
                  finder, bundled, module -> withoutProofsOr(preparation.apply(module)));
          SanySession session = new SanySession(stage)) {
        try {
          return work.apply(stage, session);
        } catch (InputException e) {
          if (!dropsProofs(stage, session) && !yieldsNames(stage, e)) {
            throw e;
          }
        } finally {
          sources = stage.sources();
        }
      }
    }
  }

  /** A proof may cite what our stand-in for its library lacks. Says whether to try again. */
  private boolean dropsProofs(ModuleStage stage, SanySession session) {
    int before = withoutProofs.size();
    if (stage.sources().stream()
        .map(TlaSource::name)
        .filter(stage::isBundled)
        .anyMatch(BundledModules::servesProofs)) {
      List<TlaSource> users = new ArrayList<>(stage.sources());
      users.removeIf(source -> stage.isBundled(source.name()));
      Set<String> named = new HashSet<>();
      for (TlaSource source : users) {
        session
            .withoutProofs(source, Set.of())
            .ifPresent(bare -> named.addAll(List.of(TlaText.code(bare.text()).split("\\W+"))));
      }
      for (TlaSource source : users) {
        session
            .withoutProofs(source, named)
            .ifPresent(blanked -> withoutProofs.putIfAbsent(source.name(), blanked));
      }
    }
    return withoutProofs.size() > before;
  }

  /** A spec may be older than a library's operator of the same name. Says whether to try again. */
  private boolean yieldsNames(ModuleStage stage, InputException failure) {
    Set<String> defined = new HashSet<>();
    stage.sources().stream()
        .filter(source -> stage.isBundled(source.name()))
        .forEach(source -> defined.addAll(ModuleOutline.of(source).definitions()));
    Stream<String> clashing =
        CLASH.matcher(String.valueOf(failure.getMessage())).results().map(found -> found.group(1));
    return yielded.addAll(clashing.filter(defined::contains).collect(Collectors.toSet()));
  }

  private ModuleNode parseRoot(TlaSource spec, ModuleStage stage, SanySession session) {
    stage.add(spec);
    return session.parseRoot(model.rootModule().orElse(spec));
  }

  private ModuleFinder finder(Collection<Path> abstractionFiles) {
    Set<Path> places = new LinkedHashSet<>(libraries);
    places.addAll(model.libraries());
    abstractionFiles.forEach(file -> places.add(file.resolveSibling(".").normalize()));
    return new ModuleFinder(specFile.resolveSibling(".").normalize(), List.copyOf(places));
  }
}
