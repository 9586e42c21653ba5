package tla.ipa.core.internal.language.spec;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.InputException;
import tla.ipa.core.Problem;
import tla.ipa.core.internal.input.source.TlaSource;
import tla.ipa.core.internal.language.patch.WideStrings;
import tla2sany.drivers.FrontEndException;
import tla2sany.drivers.SANY;
import tla2sany.drivers.SemanticException;
import tla2sany.modanalyzer.SpecObj;
import tla2sany.parser.Operator;
import tla2sany.semantic.AbortException;
import tla2sany.semantic.Errors;
import tla2sany.semantic.ExternalModuleTable;
import tla2sany.semantic.ModuleNode;
import util.InternTable;
import util.ToolIO;
import util.UniqueString;

/**
 * Parses a spec and then its abstractions, which share the spec's nodes. SANY keeps its state in
 * statics, so only one session is open at a time.
 */
final class SanySession implements AutoCloseable {
  private static final ReentrantLock LOCK = new ReentrantLock();

  private final ModuleStage stage;
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final PrintStream logStream = new PrintStream(log, true, StandardCharsets.UTF_8);
  private final PrintStream savedOut;
  private final PrintStream savedErr;
  private final InternTable savedNames;
  private final List<String> names = new ArrayList<>();
  private @Nullable SpecObj spec;

  SanySession(ModuleStage stage) {
    this.stage = stage;
    WideStrings.letSanyRead();
    LOCK.lock();
    meetSanysOwnNames();
    savedOut = ToolIO.out;
    savedErr = ToolIO.err;
    ToolIO.out = logStream;
    ToolIO.err = logStream;
    // An empty table in front of the lasting one shows the order in which this spec meets names.
    InternTable lasting = UniqueString.internTbl;
    savedNames = lasting;
    UniqueString.internTbl = new InternTable(4096);
    UniqueString.setSource(
        name -> {
          names.add(name);
          return lasting.put(name);
        });
  }

  /**
   * These classes make names when they are first used. The first spec of a JVM would then have
   * other names than the same spec later, and so another key in the cache.
   */
  private static void meetSanysOwnNames() {
    Operator.VoidOperator();
    for (String name :
        List.of(
            "st.SyntaxTreeConstants",
            "st.Location",
            "parser.SyntaxTreeNode",
            "parser.Operators",
            "semantic.Generator")) {
      try {
        Class.forName("tla2sany." + name);
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** Runs another of the TLA+ tools, which shares SANY's statics. */
  static <T> T alone(Supplier<T> tool) {
    LOCK.lock();
    try {
      return tool.get();
    } finally {
      LOCK.unlock();
    }
  }

  ModuleNode parseRoot(TlaSource root) {
    stage.add(root);
    SpecObj parsed = new SpecObj(root.name(), stage);
    spec = parsed;
    try {
      return checked(root, SANY.frontEndMain(parsed, root.name(), logStream) == 0);
    } catch (FrontEndException e) {
      return checked(root, false);
    }
  }

  /** Parses one more module, after the root. A failure spoils the session. */
  ModuleNode parseAlso(TlaSource source) {
    SpecObj parsed = Objects.requireNonNull(spec);
    stage.add(source);
    if (table().getModuleNode(UniqueString.uniqueStringOf(source.name())) != null) {
      return checked(source, true);
    }
    log.reset();
    try {
      parsed.loadSpec(source.name(), parsed.parseErrors);
      SANY.frontEndSemanticAnalysis(parsed, logStream, true);
      return checked(source, true);
    } catch (AbortException | SemanticException | RuntimeException e) {
      return checked(source, false);
    }
  }

  /** Those that name no place are given the start of the module. */
  List<Problem> warnings(TlaSource root) {
    return new SanyErrors(stage, root).warnings(Objects.requireNonNull(spec).getSemanticErrors());
  }

  /** The module without its proofs, if it has a file of its own that SANY could parse. */
  Optional<TlaSource> withoutProofs(TlaSource source, Set<String> keptTheorems) {
    return Optional.ofNullable(spec)
        .map(parsed -> parsed.parseUnitContext.get(source.name()))
        .map(unit -> unit.getParseTree())
        .map(tree -> new WithoutProofs(source, tree, keptTheorems));
  }

  List<ModuleNode> modules() {
    return List.of(table().getModuleNodes());
  }

  /** Every name and string met so far, in the order that decides TLC's CHOOSE. */
  List<String> namesInOrder() {
    return List.copyOf(names);
  }

  private ExternalModuleTable table() {
    return Objects.requireNonNull(spec).getExternalModuleTable();
  }

  private ModuleNode checked(TlaSource source, boolean finished) {
    stage.rethrowFailure();
    SpecObj parsed = Objects.requireNonNull(spec);
    List<Errors> errors = List.of(parsed.getParseErrors(), parsed.getSemanticErrors());
    if (!finished || errors.stream().anyMatch(Errors::isFailure)) {
      throw new InputException(
          new SanyErrors(stage, source).explain(errors, log.toString(StandardCharsets.UTF_8)));
    }
    return table().getModuleNode(UniqueString.uniqueStringOf(source.name()));
  }

  @Override
  public void close() {
    UniqueString.internTbl = savedNames;
    ToolIO.out = savedOut;
    ToolIO.err = savedErr;
    LOCK.unlock();
  }
}
