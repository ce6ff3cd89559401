package org.jamespep.compiler.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.importing.Format;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.matchers.text.TextFile;

/** Any bytes, in any format, are refused with a place or become rules that compile. */
public final class ImportFuzzer {
  private ImportFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = TextFile.decode(input);
    try {
      Imported imported =
          Format.of(text)
              .translate(
                  "filter", text, new Workspace(name -> Optional.of("return;"), name -> false));
      assertThat(
              ChainCompiler.READER
                  .read("mailrule", imported.files().get("mailrule").getBytes(UTF_8))
                  .errors())
          .isEmpty();
      assertThat(imported.files().keySet()).allMatch(name -> name.matches("[\\w-][\\w.-]*"));
    } catch (Unreadable e) {
      assertThat(e.render()).startsWith("filter:").doesNotContain("too much for PEP");
    }
  }
}
