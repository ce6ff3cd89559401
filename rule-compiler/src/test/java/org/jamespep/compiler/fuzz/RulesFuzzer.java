package org.jamespep.compiler.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.text.TextFile;

/** Any bytes compile to a chain, and each error can be shown at a line of the file. */
public final class RulesFuzzer {
  private RulesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    int lines = TextFile.lines(input).size();
    for (Diagnostic error : ChainCompiler.READER.read("mailrule", input).errors()) {
      assertThat(error.line()).isBetween(1, lines);
      assertThat(error.render("mailrule")).startsWith("mailrule:" + error.line() + ":");
    }
  }
}
