package tla.ipa.core.internal.search;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import tla.ipa.core.internal.kernel.Finding;
import tla.ipa.core.internal.tlc.Ticker;

/**
 * The learned check. Its arguments are the workers, and the least milliseconds of direct search.
 */
public final class LearnTask extends KernelTask {
  @Override
  Finding search(Machine machine, Path folder, List<String> arguments, Consumer<String> out) {
    try (Workers workers = new Workers(Integer.parseInt(arguments.get(0)))) {
      Fixpoint fixpoint = new Fixpoint(machine, workers);
      Runnable report = () -> out.accept(Finding.PROGRESS + fixpoint.progress());
      Thread ticker = Ticker.start(report);
      try {
        return fixpoint.run(Duration.ofMillis(Long.parseLong(arguments.get(1))));
      } finally {
        ticker.interrupt();
        report.run();
      }
    }
  }
}
