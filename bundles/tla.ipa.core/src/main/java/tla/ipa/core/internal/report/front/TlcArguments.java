package tla.ipa.core.internal.report.front;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla.ipa.core.Mode;
import tla.ipa.core.internal.api.Dump;
import tla.ipa.core.internal.api.ImmutableDump;
import tla.ipa.core.internal.api.ImmutableSettings;
import tla.ipa.core.internal.api.Settings;
import tla.ipa.core.internal.search.simulate.ImmutableWalkSettings;
import tla.ipa.core.internal.search.simulate.WalkSettings;
import tla.ipa.core.internal.tlc.TlcJars;

/** A command line in TLC's terms. It may start with options for Java. */
final class TlcArguments {
  /** Flags that change how TLC stores states or names files, and not its answer. */
  private static final Set<String> IDLE =
      Set.of(
          "-modelcheck",
          "-cleanup",
          "-gzip",
          "-terse",
          "-note",
          "-notebin",
          "-nogeneratespecte",
          "-nogeneratespectebin");

  private static final Set<String> IDLE_WITH_VALUE =
      Set.of("-fp", "-fpmem", "-fpbits", "-checkpoint", "-lncheck", "-tespecoutdir");
  private static final Set<String> SWITCHES =
      Set.of("-tool", "-deadlock", "-difftrace", "-nowarning", "-continue");
  private static final Set<String> WITH_VALUE =
      Set.of(
          "-config",
          "-workers",
          "-coverage",
          "-maxsetsize",
          "-metadir",
          "-userfile",
          "-depth",
          "-seed",
          "-aril");
  private static final Set<String> OUR_SWITCHES =
      Set.of("--whole", "--no-symmetry", "--allow-side-effects");
  private static final Pattern IDLE_PROPERTY =
      Pattern.compile(
          "-Dtlc2\\.(TLC\\.(ide|progressInterval)|tool\\.fp\\.[\\w.]+|tool\\.impl\\.Tool\\.cdot)=.*");
  private static final String DEPTH_FIRST = "-Dtlc2.tool.queue.IStateQueue=StateDeque";
  private static final Pattern HEAP =
      Pattern.compile("-Xmx(\\d{1,12})([kmgt]?)", Pattern.CASE_INSENSITIVE);
  private static final String COUNT = "[1-9]\\d{0,8}";

  final List<String> given;
  final List<String> javaOptions = new ArrayList<>();
  final List<Path> classPath = new ArrayList<>();

  /** The words that TLC itself would get. */
  final List<String> words = new ArrayList<>();

  private final Map<String, String> flags = new HashMap<>();
  private final List<String> specs = new ArrayList<>();
  private final List<String> invariants = new ArrayList<>();
  private final List<String> postconditions = new ArrayList<>();

  /** What only TLC itself can do. */
  private final List<String> lacking = new ArrayList<>();

  TlcArguments(List<String> arguments) {
    given = List.copyOf(arguments);
    Deque<String> rest = new ArrayDeque<>(arguments);
    while (!rest.isEmpty()) {
      String word = rest.pop();
      if (word.matches("-[DX].+")) {
        javaOptions.add(word);
        if (word.startsWith("-Dtlc2.")
            && !word.equals(DEPTH_FIRST)
            && !IDLE_PROPERTY.matcher(word).matches()) {
          lacking.add(word);
        }
      } else if (word.matches("-cp|-classpath") && !rest.isEmpty()) {
        classPath.addAll(TlcJars.entriesOf(rest.pop()));
      } else if (OUR_SWITCHES.contains(word)) {
        flags.put(word, "");
      } else {
        words.add(word);
      }
    }
    readFlags(new ArrayDeque<>(words));
    if (classPath.stream().noneMatch(TlcJars::holdsTlc)) {
      TlcJars.among(libraryPath()).ifPresent(classPath::add);
    }
  }

  private void readFlags(Deque<String> rest) {
    while (!rest.isEmpty()) {
      String word = rest.pop();
      String flag = word.toLowerCase(Locale.ROOT);
      if (!word.startsWith("-")) {
        specs.add(word);
      } else if (SWITCHES.contains(flag) || IDLE.contains(flag)) {
        flags.put(flag, "");
      } else if ((WITH_VALUE.contains(flag) || IDLE_WITH_VALUE.contains(flag)) && !rest.isEmpty()) {
        flags.put(flag, rest.pop());
      } else if (flag.equals("-simulate") || flag.equals("-generate")) {
        flags.put(flag, "");
        if (!rest.isEmpty() && rest.peek().matches(".*(stats=|file=|num=|sched=).*")) {
          Stream.of(rest.pop().split(",")).forEach(this::readWalkOption);
        }
      } else if (flag.equals("-dump") && !rest.isEmpty()) {
        if (rest.size() > 1 && rest.peek().startsWith("dot")) {
          flags.put("graph", rest.pop());
        }
        flags.put(flag, rest.pop());
      } else if (flag.equals("-inv") && !rest.isEmpty()) {
        invariants.add(rest.pop());
      } else if (flag.equals("-invlevel") && !rest.isEmpty() && rest.peek().matches(COUNT)) {
        invariants.add("LET T_ == INSTANCE TLC IN T_!TLCGet(\"level\") < " + rest.pop());
      } else if (flag.equals("-postcondition")
          && !rest.isEmpty()
          && rest.peek().matches("\\w+!\\w+")) {
        postconditions.add(rest.pop());
      } else if (flag.equals("-dumptrace") && rest.size() >= 2) {
        flags.put("format", rest.pop().toLowerCase(Locale.ROOT));
        flags.put(flag, rest.pop());
      } else {
        lacking.add(word);
      }
    }
    requireForm("-workers", COUNT + "|(?i)auto");
    requireForm("-maxsetsize", COUNT);
    requireForm("num", "[1-9]\\d{0,17}");
    requireForm("-depth", "-1|\\d{1,9}");
    requireForm("-aril", "\\d{1,12}");
    value("-seed")
        .filter(seed -> !seed.matches("-?\\d+") || new BigInteger(seed).bitLength() >= Long.SIZE)
        .ifPresent(seed -> lacking.add("-seed " + seed));
    if (has("file") && !has("num")) {
      lacking.add("file= without num=");
    }
    requireForm(
        "graph", "(?i)dot(,(actionlabels|colorize|constrained|stuttering|strict|snapshot))*");
    requireForm("-dump", has("-metadir") ? "(?!class,).*" : "(?!class,|\\$\\{metadir}).*");
    if (simulates() ? has("-dump") : lists() && javaOptions.contains(DEPTH_FIRST)) {
      lacking.add("-dump or -continue in this mode");
    }
    requireForm("-coverage", "\\d+");
    value("format")
        .filter(format -> !format.matches("json|tlc"))
        .ifPresent(format -> lacking.add("-dumpTrace " + format));
  }

  private void readWalkOption(String option) {
    String[] parts = option.split("=", 2);
    if (parts.length == 2 && parts[0].matches("num|file")) {
      flags.put(parts[0], parts[1]);
    } else {
      lacking.add(option);
    }
  }

  private void requireForm(String flag, String form) {
    value(flag)
        .filter(text -> !text.matches(form))
        .ifPresent(text -> lacking.add(flag + " " + text));
  }

  /** Flags are known in lower case. The format of -dumpTrace is under "format". */
  Optional<String> value(String flag) {
    return Optional.ofNullable(flags.get(flag));
  }

  boolean has(String flag) {
    return flags.containsKey(flag);
  }

  Optional<String> property(String name) {
    String start = "-D" + name + "=";
    return javaOptions.stream()
        .filter(option -> option.startsWith(start))
        .reduce((first, second) -> second)
        .map(option -> option.substring(start.length()));
  }

  /** The options for Java that set a property. */
  List<String> properties() {
    return javaOptions.stream()
        .filter(option -> option.startsWith("-D"))
        .collect(Collectors.toList());
  }

  int progressSeconds() {
    return property("tlc2.TLC.progressInterval")
        .filter(text -> text.matches("\\d{1,6}"))
        .map(Integer::valueOf)
        .orElse(60);
  }

  /** Throws a {@link NoAnswerException} if TLC itself has to take this command line. */
  void requireKnown() {
    if (!lacking.isEmpty()) {
      throw new NoAnswerException("IPA does not have " + lacking.get(0));
    } else if (!namesOneSpec()) {
      throw new NoAnswerException("IPA expected the name of one spec");
    }
  }

  /** Whether one word is plainly the spec. The value of a flag that we lack is not. */
  boolean namesOneSpec() {
    return specs.size() == 1
        || (!specs.isEmpty() && !lacking.isEmpty() && Files.isRegularFile(spec()));
  }

  String specAsGiven() {
    return specs.get(specs.size() - 1);
  }

  private Optional<Dump> dump() {
    List<Dump.Option> options =
        value("graph").stream()
            .flatMap(format -> Stream.of(format.toUpperCase(Locale.ROOT).split(",")))
            .map(Dump.Option::valueOf)
            .collect(Collectors.toList());
    return value("-dump")
        .map(name -> name.replace("${metadir}", value("-metadir").orElse("")))
        .map(name -> Path.of(withEnding(name, options.isEmpty() ? ".dump" : ".dot")))
        .map(file -> ImmutableDump.of(file.toAbsolutePath(), options));
  }

  /** Whether it asks for something of each state, which only a search of the whole spec gives. */
  boolean lists() {
    return has("-dump") || has("-continue");
  }

  boolean isOfEditor() {
    return property("tlc2.TLC.ide").isPresent();
  }

  boolean simulates() {
    return has("-simulate") || has("-generate");
  }

  /** What the flags say of a simulation. With no seed given, each call draws one. */
  ImmutableWalkSettings.Builder walks() {
    int depth = Integer.parseInt(value("-depth").orElse("100"));
    return ImmutableWalkSettings.builder()
        .workers(workers())
        .walks(value("num").map(Long::valueOf).orElse(Long.MAX_VALUE))
        .depth(depth < 0 ? WalkSettings.UNLIMITED : depth)
        .seed(value("-seed").map(Long::valueOf).orElseGet(() -> new Random().nextLong()))
        .aril(value("-aril").filter(any -> has("-seed")).map(Long::valueOf).orElse(0L))
        .generates(has("-generate"))
        .continues(has("-continue"))
        .tellsWalks(has("file"));
  }

  /** The folder of the spec, or the working folder if none is named. */
  Path folder() {
    return specs.isEmpty()
        ? Path.of("").toAbsolutePath()
        : Objects.requireNonNull(spec().getParent());
  }

  Path spec() {
    return Path.of(withEnding(specAsGiven(), ".tla")).toAbsolutePath().normalize();
  }

  /** As in TLC, a relative name starts at the spec's folder if the spec's name is absolute. */
  Path config() {
    String stem = value("-config").orElse(spec().toString().replaceAll("\\.tla$", ""));
    String name = stem.endsWith(".tla") ? stem : withEnding(stem, ".cfg");
    Path here = Path.of(name).toAbsolutePath().normalize();
    Path beside = spec().resolveSibling(name).normalize();
    boolean besideFirst = Path.of(specAsGiven()).isAbsolute();
    return (besideFirst ? Files.exists(beside) : !Files.exists(here) && Files.exists(beside))
        ? beside
        : here;
  }

  static String withEnding(String name, String ending) {
    return name.endsWith(ending) ? name : name + ending;
  }

  List<Path> libraryPath() {
    return TlcJars.entriesOf(property("TLA-Library").orElse(""));
  }

  /** Where modules are sought, beside the spec's folder. */
  List<Path> libraries() {
    return Stream.concat(
            libraryPath().stream(), classPath.stream().filter(entry -> !TlcJars.holdsTlc(entry)))
        .filter(Files::exists)
        .collect(Collectors.toList());
  }

  int workers() {
    String count = value("-workers").orElse("1");
    return count.equalsIgnoreCase("auto")
        ? Runtime.getRuntime().availableProcessors()
        : Integer.parseInt(count);
  }

  private Optional<Long> heapBytes() {
    return javaOptions.stream()
        .map(HEAP::matcher)
        .filter(Matcher::matches)
        .reduce((first, second) -> second)
        .map(
            size ->
                Long.parseLong(size.group(1))
                    << 10 * " kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT)));
  }

  Settings settings() {
    ImmutableSettings.Builder settings =
        ImmutableSettings.builder()
            .model(config())
            .libraries(libraries())
            .asTlc(true)
            .depthFirst(javaOptions.contains(DEPTH_FIRST))
            .workerLimit(workers())
            .workingFolder(Path.of("").toAbsolutePath())
            .sideEffects(has("--allow-side-effects"))
            .findsSymmetry(!has("--no-symmetry"))
            .dump(dump())
            .moreInvariants(invariants)
            .morePostconditions(postconditions);
    if (has("-deadlock")) {
      settings.deadlock(false);
    }
    if (has("--whole") || lists()) {
      settings.mode(Mode.WHOLE);
    }
    heapBytes().ifPresent(bytes -> settings.memoryBytes(Math.max(bytes, 64L << 20)));
    value("-seed").map(Long::valueOf).ifPresent(settings::seed);
    value("-maxsetsize").map(Integer::valueOf).ifPresent(settings::maxSetSize);
    value("-metadir")
        .map(folder -> Path.of(folder).toAbsolutePath())
        .ifPresent(folder -> settings.cacheFolder(folder).workFolder(folder));
    return settings.build();
  }
}
