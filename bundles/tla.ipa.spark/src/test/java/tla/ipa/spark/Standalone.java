package tla.ipa.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A standalone master with two worker processes, on loopback and with a secret. */
final class Standalone implements AutoCloseable {
  static final Path JAR = Path.of("target/ipa-spark.jar").toAbsolutePath();

  private static final Path HOME = Path.of("target/spark").toAbsolutePath();
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";
  private static final long PATIENCE_MINUTES = 10;

  /** A process whose output goes to files. */
  static final class Started {
    final Process process;
    private final Path out;
    private final Path err;

    private Started(ProcessBuilder builder, Path folder) throws IOException {
      out = Files.createTempFile(folder, "out", ".txt");
      err = Files.createTempFile(folder, "err", ".txt");
      process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    }

    String out() {
      return read(out);
    }

    String err() {
      return read(err);
    }

    int exitCode() throws InterruptedException {
      assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)).as(this::err).isTrue();
      return process.exitValue();
    }

    /** Fails if the process ends first. */
    void await(BooleanSupplier condition) throws InterruptedException {
      long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
      while (!condition.getAsBoolean()) {
        assertThat(process.isAlive() && System.nanoTime() - deadline < 0).as(this::err).isTrue();
        Thread.sleep(20);
      }
    }
  }

  final String secret = UUID.randomUUID().toString();
  Started master;

  private final Path folder;
  private final List<Started> started = new ArrayList<>();
  private final List<Started> workers = new ArrayList<>();
  private Path settings;
  private String address;

  Standalone(Path folder) {
    this.folder = folder;
  }

  void start() throws IOException, InterruptedException {
    settings = settings("spark.authenticate true", "spark.authenticate.secret " + secret);
    master = daemon("master.Master", settings, "--port", "0");
    Pattern announcement = Pattern.compile("Spark master at (spark://\\S+)\\s");
    master.await(() -> announcement.matcher(master.err()).find());
    Matcher found = announcement.matcher(master.err());
    assertThat(found.find()).isTrue();
    address = found.group(1);
    workers.add(worker(settings));
    workers.add(worker(settings));
  }

  /** A file that only its owner can read. */
  Path settings(String... more) throws IOException {
    Path file =
        Files.createTempFile(
            folder,
            "spark",
            ".conf",
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "spark.network.crypto.enabled true",
                "spark.io.encryption.enabled true",
                "spark.ui.enabled false",
                "spark.master.rest.enabled false",
                "spark.driver.host 127.0.0.1",
                "spark.cores.max 2",
                "spark.executor.cores 1",
                "spark.executor.memory 600m",
                "spark.executor.extraJavaOptions " + QUICK_START));
    lines.addAll(List.of(more));
    return Files.write(file, lines);
  }

  Started worker(Path itsSettings) throws IOException {
    String work = Files.createTempDirectory(folder, "work").toString();
    return daemon(
        "worker.Worker",
        itsSettings,
        "--cores",
        "1",
        "--memory",
        "1g",
        "--work-dir",
        work,
        address);
  }

  /** A master or a worker cannot do without its web page, which is on loopback too. */
  private Started daemon(String name, Path itsSettings, String... more) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("--host", "127.0.0.1", "--webui-port", "0", "--properties-file"));
    arguments.add(itsSettings.toString());
    arguments.addAll(List.of(more));
    return java(HOME.resolve("jars/*"), "org.apache.spark.deploy." + name, Map.of(), arguments);
  }

  /** Options for Spark, the jar, and then the arguments of the command line. */
  Started submit(Map<String, String> environment, List<String> options, List<String> arguments)
      throws IOException {
    List<String> all =
        new ArrayList<>(List.of("--master", address, "--properties-file", settings.toString()));
    all.addAll(options);
    all.add(JAR.toString());
    all.addAll(arguments);
    return java(HOME.resolve("jars/*"), "org.apache.spark.deploy.SparkSubmit", environment, all);
  }

  /** The same command line, with no Spark. */
  Started alone(Map<String, String> environment, List<String> arguments) throws IOException {
    return java(JAR, "tla.ipa.cli.Main", environment, arguments);
  }

  private Started java(
      Path classPath, String main, Map<String, String> environment, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(QUICK_START.split(" ")));
    Stream.of("java.lang", "java.lang.invoke", "java.net", "java.nio", "java.util", "sun.nio.ch")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(
        List.of("-Xmx1g", "-Djava.io.tmpdir=" + folder, "-cp", classPath.toString(), main));
    command.addAll(arguments);
    return run(command, environment);
  }

  Started run(List<String> command, Map<String, String> environment) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "SPARK_HOME", HOME.toString(),
                "SPARK_SCALA_VERSION", "2.12",
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_DIRS", folder.toString(),
                "XDG_CACHE_HOME", folder.resolve("cache").toString()));
    started.add(new Started(builder, folder));
    return started.get(started.size() - 1);
  }

  List<ProcessHandle> executors() {
    return workers.stream()
        .flatMap(worker -> worker.process.children())
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .collect(Collectors.toList());
  }

  /** What an executor has logged so far. Its working folder has that. */
  static String logOf(ProcessHandle executor) {
    return read(Path.of("/proc/" + executor.pid() + "/cwd/stderr"));
  }

  /** Those that it has started, and their children. */
  List<ProcessHandle> processes() {
    return started.stream()
        .flatMap(own -> Stream.concat(Stream.of(own.process.toHandle()), own.process.descendants()))
        .filter(ProcessHandle::isAlive)
        .collect(Collectors.toList());
  }

  static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    processes().forEach(ProcessHandle::destroyForcibly);
    started.forEach(own -> own.process.onExit().join());
  }
}
