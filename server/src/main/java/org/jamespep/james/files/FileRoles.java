package org.jamespep.james.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.IncludeGraph;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.TextFile;

/**
 * Tells what each file of a folder is for, going by the folder's rules as they were when this was
 * made.
 */
@Internal
public final class FileRoles {
  private static final FileRole PRESUMED_RULES = new FileRole(FileKind.RULES, Set.of(), true);
  private static final int SAMPLE_BYTES = 512;
  private static final Pattern MAIL_OR_BINARY =
      Pattern.compile("^From \\S+ +\\w{3} \\w{3} +\\d|^%PDF-|[\\x00-\\x08]");

  private final Site site;
  private final FileSource files;
  private final Predicate<String> alwaysRules;
  private final Set<String> rules;
  private final Set<String> defaultRules;
  private final Set<String> replies = new HashSet<>();
  private final Map<String, Set<ListKind>> lists = new HashMap<>();

  FileRoles(Site site, FileSource files, Predicate<String> alwaysRules) {
    this.site = site;
    this.files = files;
    this.alwaysRules = alwaysRules;
    Optional<IncludeGraph> mailrule = graphFrom(RuleFinder.MAILRULE);
    Optional<IncludeGraph> daily = graphFrom(DailyFile.NAME);
    rules = new HashSet<>(mailrule.map(IncludeGraph::names).orElse(Set.of(RuleFinder.MAILRULE)));
    daily.ifPresent(graph -> rules.addAll(graph.names()));
    defaultRules = graphFrom(RuleFinder.DEFAULT_RULES).map(IncludeGraph::names).orElse(Set.of());
    lists.put(RuleFinder.SHARED_WITH, EnumSet.of(ListKind.WILDCARD));
    lists.put(KnownList.FILE, EnumSet.noneOf(ListKind.class));
    Stream.concat(mailrule.stream(), daily.stream())
        .flatMap(IncludeGraph::fileUses)
        .forEach(this::note);
  }

  /**
   * Empty for a file that is missing or cannot be read, which must not stand in the way of its own
   * repair.
   */
  public static Optional<Chain> savedRules(Site site, FileSource files, String name) {
    try {
      return site.cache().get(files, name, ChainCompiler.READER);
    } catch (IOException reportedByTheCheck) {
      return Optional.empty();
    }
  }

  /** Only the folder's own files are followed. */
  private Optional<IncludeGraph> graphFrom(String name) {
    return ownRules(name)
        .map(
            first ->
                new IncludeGraph(first, (included, from) -> ownRules(included), site.limits()));
  }

  private Optional<RuleFile> ownRules(String name) {
    return savedRules(site, files, name).map(chain -> RuleFile.own(files, name, chain));
  }

  private void note(FileUse use) {
    use.name()
        .constant()
        .ifPresent(
            name -> {
              switch (use.kind()) {
                case PATTERNS, ADDRESSES, EDITED_ADDRESSES -> {
                  Set<ListKind> kinds =
                      lists.computeIfAbsent(name, none -> EnumSet.noneOf(ListKind.class));
                  use.listKind().ifPresent(kinds::add);
                }
                case REPLY -> replies.add(name);
                case APPENDED_LINES, OUTPUT -> {}
              }
            });
  }

  /** The role that the rules give a file. Empty if only its content can tell. */
  public Optional<FileRole> declared(String name) {
    if (rules.contains(name)
        || alwaysRules.test(name)
        || (name.startsWith(RuleFinder.MAILRULE + ".") && !isOwnList(name))) {
      return Optional.of(FileRole.RULES);
    }
    Set<ListKind> listKinds = lists.get(name);
    if (listKinds != null) {
      return Optional.of(new FileRole(FileKind.LIST, listKinds, false));
    }
    if (replies.contains(name)) {
      return Optional.of(FileRole.of(FileKind.REPLY));
    }
    return defaultRules.contains(name) ? Optional.of(PRESUMED_RULES) : Optional.empty();
  }

  /** A user of 0.1.0 may have rules under the name of the known senders. */
  private boolean isOwnList(String name) {
    return name.equals(RuleFinder.SHARED_WITH)
        || (name.equals(KnownList.FILE) && !holdsSoundRules(site, files, name));
  }

  static boolean holdsSoundRules(Site site, FileSource files, String name) {
    return savedRules(site, files, name)
        .filter(chain -> !chain.steps().isEmpty() && chain.errors().isEmpty())
        .isPresent();
  }

  /** Reads the start of a file that the rules do not name. */
  public FileRole of(String name) {
    return declared(name)
        .orElseGet(
            () -> {
              if (holdsMailOrBinary(name)) {
                return FileRole.of(FileKind.SAVED);
              }
              return name.endsWith(".pep") ? PRESUMED_RULES : FileRole.of(FileKind.TEXT);
            });
  }

  private boolean holdsMailOrBinary(String name) {
    try (InputStream in = files.open(name)) {
      return MAIL_OR_BINARY.matcher(TextFile.decode(in.readNBytes(SAMPLE_BYTES))).find();
    } catch (IOException missingOrReportedWhenItIsOpened) {
      return false;
    }
  }
}
