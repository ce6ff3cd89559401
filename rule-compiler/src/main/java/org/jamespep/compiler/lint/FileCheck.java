package org.jamespep.compiler.lint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.list.PatternList;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** Checks the files that rules read, write and include. Each is looked at once. */
final class FileCheck {
  private static final int MAX_BAD_LINES = 10;

  private final RuleSet rules;
  private final Variables variables;
  private final Site site;
  private final Account account;
  private final FileSource own;
  private final Findings findings;
  private final List<Step.Pair> lookups;
  private final Set<String> appended = new HashSet<>();

  /** For appends whose names vary: how they start, with how they end. */
  private final Map<String, Set<String>> appendedEnds = new HashMap<>();

  private final Set<List<Object>> seen = new HashSet<>();
  private @Nullable List<String> listing;

  FileCheck(RuleSet rules, Variables variables, Site site, Account account, Findings findings) {
    this.rules = rules;
    this.variables = variables;
    this.site = site;
    this.account = account;
    this.own = account.files();
    this.findings = findings;
    this.lookups =
        rules.pairs().stream().filter(pair -> !pair.matcher().fileUses().isEmpty()).toList();
    rules
        .fileUses()
        .filter(use -> use.kind() == FileUse.Kind.APPENDED_LINES)
        .forEach(use -> noteAppended(use.name()));
  }

  private void noteAppended(Template name) {
    List<String> known = variables.knownStretches(name);
    String start = ProtectedFiles.normalized(known.get(0));
    if (known.size() == 1) {
      appended.add(start);
    } else {
      appendedEnds
          .computeIfAbsent(start, key -> new HashSet<>())
          .add(Text.fold(known.get(known.size() - 1)));
    }
  }

  void check(PlacedTest placed) {
    for (FileUse use : placed.test().fileUses()) {
      chosenBySender(placed.pair(), use, placed::valueOffset);
      complaints(use).forEach(text -> findings.warn(placed.pair(), placed.valueOffset(), text));
    }
  }

  /** The list that {@code known} reads, which no rule names. */
  void checkKnown(WrittenRule rule) {
    for (Term term : rule.condition().plainTerms()) {
      if (rule.matcher(term) instanceof IsKnown && seen.add(List.of(KnownList.FILE))) {
        knownList()
            .forEach(text -> findings.warn(rule.pair(), Offsets.start(rule.pair(), term), text));
      }
    }
  }

  private List<String> knownList() {
    try {
      return complaintsOf(KnownList.FILE, KnownList.in(own, site).badLines());
    } catch (IOException e) {
      return List.of("the known senders cannot be read: " + e.getMessage());
    }
  }

  /** The files of the action. */
  void check(Step.Pair pair) {
    for (FileUse use : pair.mailet().fileUses()) {
      chosenBySender(pair, use, () -> Offsets.argument(pair, use.name()));
      complaints(use)
          .forEach(text -> findings.warn(pair, Offsets.argument(pair, use.name()), text));
    }
  }

  private void chosenBySender(Step.Pair pair, FileUse use, IntSupplier place) {
    Template name = use.name();
    if (name.references().isEmpty()
        || !name.pieces("").stream().allMatch(Template.Piece::expanded)
        || name.references().stream()
            .anyMatch(
                fields ->
                    variables.names().containsAll(fields.names()) && !fields.names().isEmpty())) {
      return;
    }
    int offset = Offsets.within(pair, place.getAsInt(), name.source());
    findings.warn(
        pair,
        offset,
        "this name is only a reference, so a sender can choose any of your files"
            + (use.kind().isWritten()
                ? Rewrite.at(pair, offset, name.source(), "saved-" + name.source())
                : "; put some fixed text in it"));
  }

  private List<String> complaints(FileUse use) {
    boolean written = use.kind().isWritten();
    Optional<String> name = written ? sampleName(use.name()) : fixedName(use.name());
    if (name.isEmpty() || !seen.add(List.of(written, use.listKind(), name.get()))) {
      return List.of();
    }
    if (written) {
      return unwritable(name.get()).stream().toList();
    }
    boolean isList = use.listKind().isPresent();
    return Stream.concat(
            isList
                ? list(name.get(), use.listKind().get()).stream()
                : unreadable(name.get()).stream(),
            text(
                name.get(),
                () ->
                    isList ? TextCheck.ofList(name.get(), lookups, variables) : TextCheck.ENCODING)
                .stream())
        .toList();
  }

  private List<String> text(String name, Supplier<TextCheck> check) {
    try {
      Optional<FileSource> home = home(name);
      return home.isEmpty()
          ? List.of()
          : site.cache().get(home.get(), name, check.get()).orElse(List.of()).stream()
              .map(found -> name + ":" + found.line() + ": " + found.message())
              .toList();
    } catch (IOException reportedAsUnreadable) {
      return List.of();
    }
  }

  boolean exists(String name) {
    return unreadable(name).isEmpty();
  }

  void check(Step.Include include) {
    if (seen.add(List.of(Step.Include.class, include.name()))) {
      Stream.concat(
              complaint(include).stream(), text(include.name(), () -> TextCheck.ENCODING).stream())
          .forEach(text -> findings.warn(include, Offsets.rest(include), text));
    }
  }

  private Optional<String> complaint(Step.Include include) {
    try {
      return rules
          .target(include)
          .flatMap(
              file ->
                  rules
                      .circleThrough(file)
                      .map(way -> "the includes go round in a circle: " + String.join(" → ", way))
                      .or(() -> firstError(file)));
    } catch (IOException e) {
      return Optional.of("cannot include: " + e.getMessage() + hint(include.name()));
    }
  }

  /** Another user's lines are not this user's to see. */
  private static Optional<String> firstError(RuleFile file) {
    return file.chain().errors().stream()
        .findFirst()
        .map(
            error ->
                file.name()
                    + ":"
                    + error.line()
                    + ": "
                    + (file.author().isPresent() ? "this line has an error" : error.message()));
  }

  private Optional<String> fixedName(Template name) {
    List<String> known = variables.knownStretches(name);
    return known.size() == 1 ? Optional.of(known.get(0)) : Optional.empty();
  }

  /** A name that the template may give, provided that its folder is always the same. */
  private Optional<String> sampleName(Template name) {
    List<String> known = variables.knownStretches(name);
    return known.stream().skip(1).anyMatch(stretch -> stretch.contains("/"))
        ? Optional.empty()
        : Optional.of(String.join("…", known));
  }

  private List<String> list(String name, ListKind kind) {
    try {
      Optional<FileSource> home = home(name);
      if (home.isEmpty()) {
        return isAppended(name)
            ? List.of()
            : List.of("there is no list named \"" + name + "\"" + hint(name));
      }
      List<PatternList.BadLine> bad =
          site.cache()
              .get(home.get(), name, kind.reader())
              .map(PatternList::badLines)
              .orElse(List.of());
      return complaintsOf(name, bad);
    } catch (IOException e) {
      return List.of("the list cannot be read: " + e.getMessage());
    }
  }

  private static List<String> complaintsOf(String name, List<PatternList.BadLine> bad) {
    List<String> complaints = new ArrayList<>();
    bad.stream()
        .limit(MAX_BAD_LINES)
        .forEach(line -> complaints.add(name + ":" + line.line() + ": " + line.reason()));
    if (bad.size() > MAX_BAD_LINES) {
      complaints.add(
          name + " has more invalid lines, from line " + bad.get(MAX_BAD_LINES).line() + " on");
    }
    return complaints;
  }

  private boolean isAppended(String file) {
    String name = ProtectedFiles.normalized(file);
    for (int cut = 0; cut <= name.length(); cut++) {
      Set<String> ends = appendedEnds.get(name.substring(0, cut));
      for (int from = cut; ends != null && from <= name.length(); from++) {
        if (ends.contains(name.substring(from))) {
          return true;
        }
      }
    }
    return appended.contains(name);
  }

  private Optional<String> unreadable(String name) {
    try {
      return home(name).isPresent()
          ? Optional.empty()
          : Optional.of("there is no file named \"" + name + "\"" + hint(name));
    } catch (IOException e) {
      return Optional.of("the file cannot be read: " + e.getMessage());
    }
  }

  private Optional<String> unwritable(String name) {
    if (ProtectedFiles.covers(name) || rules.holdsRules(name)) {
      return Optional.of("rules may not write to \"" + name + "\", which holds rules or settings");
    }
    try {
      // A global file is checked for no account, and writes to that of whoever includes it.
      if (own instanceof AccountFiles files && !account.address().isEmpty()) {
        files.checkWritable(name);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("the file cannot be written: " + e.getMessage());
    }
  }

  private Optional<FileSource> home(String name) throws IOException {
    if (own.version(name).isPresent()) {
      return Optional.of(own);
    }
    return site.globalFiles().version(name).map(version -> site.globalFiles());
  }

  private String hint(String name) {
    return findings.hint(
        name,
        () -> {
          if (listing == null) {
            listing = namesInAccount();
          }
          return listing.stream().filter(other -> !other.equals(name)).toList();
        });
  }

  /** A folder without a mailrule may be no account at all, and far too large to walk. */
  private List<String> namesInAccount() {
    List<String> names = new ArrayList<>(appended);
    try {
      if (own instanceof AccountFiles files && own.version(RuleFinder.MAILRULE).isPresent()) {
        files.list("").stream()
            .map(AccountFiles.StoredFile::name)
            .filter(name -> !name.startsWith("."))
            .forEach(names::add);
      }
      return names;
    } catch (IOException onlyCostsAHint) {
      return names;
    }
  }
}
