package tla.ipa.core.internal.language.library;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import tla.ipa.core.TlaValue;
import tla.ipa.core.internal.language.expr.Exprs;

/**
 * Calls the functions that the module IpaHost stands for. Each takes its operands as values, and
 * throws an {@link IllegalArgumentException} with the cause if it has no result.
 */
public final class LibraryFunctions {
  /** It goes with the thread, so that no evaluator, however it is made, reads another file. */
  private static final ThreadLocal<Function<List<TlaValue>, TlaValue>> LOADER =
      new InheritableThreadLocal<>();

  private LibraryFunctions() {}

  /** Within the work, and in the threads that it starts, the loader stands in for {@link #load}. */
  public static <T> T loadingBy(Function<List<TlaValue>, TlaValue> loader, Supplier<T> work) {
    LOADER.set(loader);
    try {
      return work.get();
    } finally {
      LOADER.remove();
    }
  }

  /** Takes the function's name, and the tuple of its arguments. */
  public static TlaValue compute(List<TlaValue> operands) {
    return call(operands, Computations::call);
  }

  /** Takes the folders to look in first. */
  public static TlaValue load(List<TlaValue> operands) {
    Function<List<TlaValue>, TlaValue> loader = LOADER.get();
    return loader == null ? loadHere(operands) : loader.apply(operands);
  }

  /** From this machine's files and environment. */
  public static TlaValue loadHere(List<TlaValue> operands) {
    return call(
        operands, (name, arguments) -> new Inputs(foldersOf(operands)).call(name, arguments));
  }

  /** Takes those folders first, and then whether the user allows side effects. */
  public static TlaValue act(List<TlaValue> operands) {
    requirePermission(operands);
    return call(
        operands,
        (name, arguments) -> new SideEffects(foldersOf(operands).get(0)).call(name, arguments));
  }

  /** Fails as {@link #act} would for want of permission. */
  public static void requirePermission(List<TlaValue> operands) {
    if (!operands.get(1).text().equals("TRUE")) {
      throw new IllegalArgumentException(
          Arguments.stringOf(operands.get(2))
              + " writes a file or starts a process, which needs --allow-side-effects");
    }
  }

  /** An export may run on a machine that lacks the spec's folder. */
  private static List<Path> foldersOf(List<TlaValue> operands) {
    return Exprs.map(
        Exprs.<TlaValue, Path>map(
            operands.get(0).children(), name -> Path.of(Arguments.stringOf(name))),
        folder -> Files.isDirectory(folder) ? folder : Path.of("").toAbsolutePath());
  }

  private static TlaValue call(List<TlaValue> operands, Group group) {
    String name = Arguments.stringOf(operands.get(operands.size() - 2));
    try {
      return group.call(name, new Arguments(operands.get(operands.size() - 1)));
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException(name + ": there is no file " + e.getFile(), e);
    } catch (IOException | IllegalArgumentException | ArithmeticException | JsonParseException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  private interface Group {
    TlaValue call(String name, Arguments arguments) throws IOException;
  }
}
