package org.jamespep.compiler.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;

class IncludeGraphTest {
  private static final Map<String, String> FILES =
      Map.of(
          "mailrule", "include a;include gone;include c",
          "a", "include b;append if from is in regex seen log x",
          "b", "include a",
          "c", "include b;distribute if true members");

  private static RuleFile file(String name) throws IOException {
    if (!FILES.containsKey(name)) {
      throw new IOException("no such file");
    }
    Chain chain =
        ChainCompiler.READER.read(
            name, FILES.get(name).replace(';', '\n').getBytes(UTF_8), Limits.STANDARD);
    return new RuleFile(name, name, chain, RuleFile.Origin.OWN, Optional.empty());
  }

  private static IncludeGraph graph(Limits limits) throws IOException {
    return new IncludeGraph(file("mailrule"), (name, from) -> Optional.of(file(name)), limits);
  }

  @Test
  void eachFileComesOnceInTheOrderOfRunning() throws IOException {
    IncludeGraph graph = graph(Limits.STANDARD);
    assertThat(graph.files()).map(RuleFile::name).containsExactly("mailrule", "a", "b", "c");
    assertThat(graph.fileUses().map(use -> use.name().source() + " " + use.kind()))
        .containsExactly("seen PATTERNS", "log APPENDED_LINES", "members ADDRESSES");
    assertThat(graph.circleThrough(file("mailrule"), file("a")))
        .contains(List.of("mailrule", "a", "b", "a"));
  }

  @Test
  void anIncludedNameHoldsRulesThoughItsFileIsMissingOrPastTheLimit() throws IOException {
    IncludeGraph graph = graph(Limits.STANDARD.with(Limit.INCLUDES, 1));
    assertThat(graph.files()).map(RuleFile::name).containsExactly("mailrule", "a");
    assertThat(List.of("MailRule", "./gone", "b", "c")).allMatch(graph::holdsRules);
    assertThat(graph.holdsRules("log")).isFalse();
  }
}
