package org.jamespep.james.admin;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.lint.Lint;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;

/** Checks the rule files of a folder, and lets its lists and other files pass. */
record RuleCheck(PepServer server, Account account, FileSource files) implements Folder.Check {
  @Override
  public List<Diagnostic> of(String name, byte[] content, boolean asRules) throws IOException {
    if (!asRules && !isNamedAsRules(name) && !isIncluded(name) && !isSoundSharedFile(name)) {
      return List.of();
    }
    if (content.length > server.limits().get(Limit.RULE_FILE_BYTES)) {
      throw Refusals.invalid(
          "The file has more bytes than " + server.limits().describe(Limit.RULE_FILE_BYTES));
    }
    return Lint.check(
        ChainCompiler.READER.read(name, content, server.limits()), name, server, account);
  }

  private static boolean isNamedAsRules(String name) {
    return name.equals(RuleFinder.MAILRULE)
        || name.endsWith(".pep")
        || (name.startsWith("mailrule.") && !name.equals("mailrule.shared"));
  }

  private boolean isIncluded(String name) {
    Set<String> seen = new HashSet<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(RuleFinder.MAILRULE, "mailrule.default"));
    while (!waiting.isEmpty()) {
      for (Step step : saved(waiting.remove()).map(Chain::fileUses).orElse(List.of())) {
        if (step instanceof Step.Include include && seen.add(include.name())) {
          waiting.add(include.name());
        }
      }
    }
    return seen.contains(name);
  }

  /** Any account may include a global file, so one that holds rules now must go on doing so. */
  private boolean isSoundSharedFile(String name) {
    return files.id().equals(server.globalFiles().id())
        && saved(name)
            .filter(chain -> !chain.steps().isEmpty() && chain.errors().isEmpty())
            .isPresent();
  }

  /** A file that cannot be read must not stand in the way of its own repair. */
  private Optional<Chain> saved(String name) {
    try {
      return server.cache().get(files, name, ChainCompiler.READER);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
