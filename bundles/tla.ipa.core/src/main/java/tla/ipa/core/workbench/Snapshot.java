package tla.ipa.core.workbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla.ipa.core.Analysis;
import tla.ipa.core.CompositionText;
import tla.ipa.core.InputException;
import tla.ipa.core.Ipa;
import tla.ipa.core.Options;
import tla.ipa.core.Position;
import tla.ipa.core.Problem;
import tla.ipa.core.SpecText;

/** What the core says of a composition, or of a spec that has none yet, at one moment. */
public final class Snapshot {
  private final Path file;
  private final List<Problem> problems = new ArrayList<>();
  private final Set<Path> inputs = new HashSet<>();
  private List<Path> models = List.of();
  private List<Path> compositions = List.of();
  private List<Path> users = List.of();
  private @Nullable Path spec;
  private @Nullable Analysis analysis;
  private boolean fresh;

  private Snapshot(Path file) {
    this.file = file;
  }

  /** Reads the files. If they cannot be analysed, the earlier analysis stands in. */
  static Snapshot read(Path file, @Nullable Snapshot earlier, Host host) {
    Snapshot snapshot = new Snapshot(file);
    snapshot.inputs.add(file);
    try {
      snapshot.analyze(host.optionsFor(file));
    } catch (InputException e) {
      snapshot.problems.addAll(e.problems());
    } catch (RuntimeException e) {
      host.log("Cannot analyse " + file, e);
      snapshot.problems.addAll(new InputException(null, "Internal error: " + e).problems());
    }
    if (!snapshot.fresh && earlier != null) {
      snapshot.analysis = earlier.analysis;
      snapshot.inputs.addAll(earlier.inputs);
    }
    for (Problem problem : snapshot.problems) {
      problem.position().map(Position::file).ifPresent(snapshot.inputs::add);
    }
    return snapshot;
  }

  private void analyze(Options options) {
    spec = isComposition() ? CompositionText.read(file).spec() : file;
    inputs.add(spec);
    models = CompositionText.modelsOf(spec);
    compositions = CompositionText.compositionsOf(spec);
    if (isComposition()) {
      analysis = Ipa.analyze(file, options);
      fresh = true;
      problems.addAll(analysis.problems());
      inputs.addAll(analysis.inputs());
    } else {
      users = SpecText.specsThatReach(file);
    }
  }

  public Path file() {
    return file;
  }

  /** Empty if the composition cannot be read. */
  public Optional<Path> spec() {
    return Optional.ofNullable(spec);
  }

  public boolean isComposition() {
    return FileNames.isComposition(file);
  }

  public Optional<Analysis> analysis() {
    return Optional.ofNullable(analysis);
  }

  /** Whether the analysis is of the files as they are, so that its positions are right. */
  public boolean isFresh() {
    return fresh;
  }

  public List<Problem> problems() {
    return Collections.unmodifiableList(problems);
  }

  /** The Toolbox models and .cfg files of the spec. */
  public List<Path> models() {
    return models;
  }

  /** For a spec with no composition, the others that use it and have a model. */
  public List<Path> users() {
    return users;
  }

  /** All compositions of the spec. */
  public List<Path> compositions() {
    return compositions;
  }

  public Set<Path> inputs() {
    return Collections.unmodifiableSet(inputs);
  }
}
