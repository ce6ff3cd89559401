package org.jamespep.editor;

import java.io.IOException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.mailets.Distribute;
import org.jamespep.mailets.Parameter;
import org.jamespep.mailets.PepMailet;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Template;

/** What an account's mailrule, and the files of its own that it includes, use each file as. */
final class FileUses {
  private static final String SHARED_WITH = RuleFinder.MAILRULE + ".shared";

  private final Set<String> rules = new HashSet<>();
  private final Set<String> replies = new HashSet<>();
  private final Map<String, Set<ListKind>> lists = new HashMap<>();

  FileUses(Site site, Account account) {
    lists.put(SHARED_WITH, EnumSet.of(ListKind.WILDCARD));
    gather(RuleFinder.MAILRULE, site, account);
  }

  private void gather(String name, Site site, Account account) {
    if (rules.size() > site.limits().get(Limit.INCLUDES) || !rules.add(name)) {
      return;
    }
    for (Step step : stepsOf(name, site, account.files())) {
      if (step instanceof Step.Include include) {
        gather(include.name(), site, account);
      } else if (step instanceof Step.Pair pair) {
        note(pair);
      }
    }
  }

  /** Empty for a file that is missing or cannot be read, which must not lock its owner out. */
  static List<Step> stepsOf(String name, Site site, FileSource files) {
    try {
      return site.cache()
          .get(files, name, ChainCompiler.READER)
          .map(Chain::steps)
          .orElse(List.of());
    } catch (IOException reportedByTheCheck) {
      return List.of();
    }
  }

  private void note(Step.Pair pair) {
    if (pair.matcher() instanceof IsIn test) {
      test.value()
          .constant()
          .ifPresent(
              name ->
                  lists
                      .computeIfAbsent(name, none -> EnumSet.noneOf(ListKind.class))
                      .add(test.kind()));
    }
    List<Template> arguments = pair.mailet().arguments();
    for (int i = 0; i < arguments.size(); i++) {
      if (pair.mailet().parameters().get(i).kind() == Parameter.Kind.FILE_TO_READ) {
        arguments.get(i).constant().ifPresent(name -> noteRead(name, pair.mailet()));
      }
    }
  }

  private void noteRead(String name, PepMailet mailet) {
    if (mailet instanceof Distribute) {
      lists.computeIfAbsent(name, none -> EnumSet.noneOf(ListKind.class));
    } else {
      replies.add(name);
    }
  }

  Optional<FileKind> kindOf(String name) {
    if (rules.contains(name)
        || (name.startsWith(RuleFinder.MAILRULE + ".") && !name.equals(SHARED_WITH))) {
      return Optional.of(FileKind.RULES);
    }
    if (lists.containsKey(name)) {
      return Optional.of(FileKind.LIST);
    }
    return replies.contains(name) ? Optional.of(FileKind.REPLY) : Optional.empty();
  }

  Set<ListKind> listKindsOf(String name) {
    return lists.getOrDefault(name, Set.of());
  }
}
