package tla.ipa.core.internal.mutation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tla.ipa.core.Declaration;
import tla.ipa.core.internal.input.source.NameScanner;
import tla.ipa.core.internal.input.source.SourceText;
import tla.ipa.core.internal.input.source.TlaText;

/**
 * Plants small bugs in the definitions that a model uses. As a program it takes {@code SPEC.tla
 * MODEL.cfg FOLDER COUNT SEED}, and optionally a pattern for the names of the definitions to
 * change.
 */
public final class Mutator {
  private Mutator() {}

  /** Writes mutants into numbered folders, and prints a line for each. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length < 5) {
      System.err.println("Arguments: SPEC.tla MODEL.cfg FOLDER COUNT SEED [DEFINITIONS]");
      System.exit(2);
    }
    ModelFiles files = ModelFiles.read(Path.of(arguments[0]), Path.of(arguments[1]));
    Pattern wanted = Pattern.compile(arguments.length > 5 ? arguments[5] : ".*");
    List<Mutation> mutations =
        mutations(files, Long.parseLong(arguments[4])).stream()
            .filter(mutation -> wanted.matcher(mutation.definition()).matches())
            .limit(Long.parseLong(arguments[3]))
            .collect(Collectors.toList());
    for (int i = 0; i < mutations.size(); i++) {
      Mutation mutation = mutations.get(i);
      mutation.applyTo(files).writeTo(Path.of(arguments[2], Integer.toString(i + 1)));
      System.out.println((i + 1) + " " + mutation.kind() + " " + mutation);
    }
  }

  /** Every mutation once, in an order that the seed decides and in which the kinds take turns. */
  public static List<Mutation> mutations(ModelFiles files, long seed) {
    Map<Mutation.Kind, List<Mutation>> byKind = new EnumMap<>(Mutation.Kind.class);
    List<Body> bodies = usedDefinitions(files);
    Set<String> writers = writers(bodies);
    for (Body body : bodies) {
      body.mutations(writers)
          .forEach(it -> byKind.computeIfAbsent(it.kind(), any -> new ArrayList<>()).add(it));
    }
    Random random = new Random(seed);
    List<List<Mutation>> kinds = new ArrayList<>(byKind.values());
    Collections.shuffle(kinds, random);
    kinds.forEach(kind -> Collections.shuffle(kind, random));
    List<Mutation> all = new ArrayList<>();
    while (!kinds.isEmpty()) {
      kinds.forEach(kind -> all.add(kind.remove(kind.size() - 1)));
      kinds.removeIf(List::isEmpty);
    }
    return all;
  }

  private static Set<String> writers(List<Body> bodies) {
    Set<String> writers = new HashSet<>(Set.of("'", "UNCHANGED"));
    for (boolean grown = true; grown; ) {
      grown = false;
      for (Body body : bodies) {
        grown |= !Collections.disjoint(body.words(), writers) && writers.add(body.name());
      }
    }
    return writers;
  }

  /** Follows names from the .cfg. A name stands for its definitions in every module. */
  private static List<Body> usedDefinitions(ModelFiles files) {
    List<Body> bodies = new ArrayList<>();
    for (String file : files.moduleFiles()) {
      SourceText source = SourceText.of(Path.of(file), files.text(file));
      String code = Body.codeOf(source);
      new NameScanner(source)
          .topLevel().stream()
              .filter(declaration -> declaration.kind() == Declaration.Kind.DEFINITION)
              .forEach(definition -> bodies.add(new Body(source, code, definition)));
    }
    Set<String> used = new HashSet<>();
    Deque<String> names = new ArrayDeque<>(List.of(TlaText.code(files.model()).split("\\W+")));
    while (!names.isEmpty()) {
      String name = names.pop();
      if (used.add(name)) {
        bodies.stream()
            .filter(it -> it.name().equals(name))
            .forEach(it -> names.addAll(it.words()));
      }
    }
    bodies.removeIf(body -> !used.contains(body.name()));
    return bodies;
  }
}
