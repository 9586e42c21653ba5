package tla.ipa.core.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JvmOptionsTest {
  /** Java 17 only complains of a faulty compile command, but later ones refuse to start. */
  @Test
  void theJvmTakesEveryOptionWithoutComplaint() throws Exception {
    List<String> command = new ArrayList<>(JvmOptions.forSearch());
    command.remove("-XX:+IgnoreUnrecognizedVMOptions");
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-version");
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    assertThat(output).doesNotContainIgnoringCase("error").doesNotContainIgnoringCase("warning");
  }

  @Test
  void everyMethodThatTheyNameExists() throws ClassNotFoundException {
    for (Map.Entry<String, String> entry : JvmOptions.NOT_INLINED.entrySet()) {
      List<String> names = new ArrayList<>(List.of("*"));
      Stream.of(Class.forName(JvmOptions.CORE + entry.getKey()).getDeclaredMethods())
          .forEach(method -> names.add(method.getName()));
      assertThat(names).contains(entry.getValue().split(" "));
    }
  }
}
