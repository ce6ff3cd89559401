package org.jamespep.james.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.importing.Format;
import org.jamespep.compiler.importing.jmap.Jmap;
import org.jamespep.compiler.importing.jmap.JmapFilter;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Translation;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileService;
import org.jamespep.james.files.FileTooLarge;
import org.jamespep.james.files.Versions;
import org.jamespep.james.importing.NotImported.Kind;
import org.jamespep.mailets.Assignment;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.store.AccountFull;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.TextFile;

/**
 * Imports filters into one account. The rules go after those that it has, where neither their stops
 * nor their switches can change what those do.
 */
@Internal
public final class ImportService {

  public static final int MAX_BYTES = Versions.MAX_BYTES;

  @FunctionalInterface
  private interface Translator {
    Imported translate(Workspace workspace) throws Unreadable;
  }

  private final Server server;
  private final String login;
  private final JamesFilters james;
  private final FileService files;

  public ImportService(Server server, Account account, JamesFilters james) {
    this.server = server;
    this.login = account.login();
    this.james = james;
    this.files = FileService.ofAccount(server, account);
  }

  /** The filters that James now runs for the user. */
  public List<Origin.InJames> inJames() throws IOException {
    List<Origin.InJames> found = new ArrayList<>();
    james.activeScript(login).ifPresent(name -> found.add(Origin.InJames.SIEVE));
    if (!james.jmapFilters(login).isEmpty()) {
      found.add(Origin.InJames.JMAP);
    }
    return found;
  }

  /** Changes nothing. */
  public Preview preview(Origin origin) throws IOException, NotImported {
    try {
      if (origin instanceof Origin.Given given) {
        return ofFile(given);
      }
      return origin == Origin.InJames.SIEVE ? ofSieve() : ofJmap();
    } catch (Unreadable e) {
      throw new NotImported(Kind.BAD_FILTER, e.render());
    } catch (FileTooLarge e) {
      throw new NotImported(Kind.CONFLICT, "mailrule would be too large. " + e.getMessage() + ".");
    }
  }

  private Preview ofFile(Origin.Given given) throws IOException, NotImported, Unreadable {
    if (given.text().isBlank()) {
      throw new NotImported(Kind.BAD_FILTER, "The filter is empty.");
    }
    if (given.text().length() > MAX_BYTES) {
      throw new NotImported(Kind.BAD_FILTER, tooLarge("The filter") + ".");
    }
    String name = Excerpt.of(given.name(), 100).strip();
    Format format = given.format().orElseGet(() -> Format.of(given.text()));
    // Texts with no name must not replace each other.
    String title = name.isEmpty() ? "text " + Sections.checksum(given.text()) : "the file " + name;
    return place(
        given,
        title,
        translate(
            Workspace.Neighbours.NONE,
            workspace ->
                format.translate(name.isEmpty() ? "text" : name, given.text(), workspace)));
  }

  private Preview ofSieve() throws IOException, NotImported, Unreadable {
    Supplier<NotImported> none =
        () -> new NotImported(Kind.NO_FILTER, "There is no active Sieve script in James.");
    String name = james.activeScript(login).orElseThrow(none);
    String text = script(name).orElseThrow(none);
    return place(
        Origin.InJames.SIEVE,
        "James's Sieve script",
        translate(this::script, workspace -> Format.SIEVE.translate(name, text, workspace)));
  }

  private Optional<String> script(String name) throws IOException {
    Optional<byte[]> bytes = james.script(login, name, MAX_BYTES + 1);
    if (bytes.isPresent() && bytes.get().length > MAX_BYTES) {
      throw new IOException(tooLarge("the script"));
    }
    return bytes.map(TextFile::decode);
  }

  private static String tooLarge(String what) {
    return what + " is larger than " + (MAX_BYTES >> 20) + " MiB";
  }

  private Preview ofJmap() throws IOException, NotImported, Unreadable {
    List<JmapFilter> filters = james.jmapFilters(login);
    if (filters.isEmpty()) {
      throw new NotImported(Kind.NO_FILTER, "There are no JMAP filters in James.");
    }
    String file = "JMAP filters";
    return place(
        Origin.InJames.JMAP,
        "James's JMAP filters",
        translate(
            Workspace.Neighbours.NONE,
            workspace -> Translation.of(file, Jmap.read(file, filters, workspace), workspace)));
  }

  /**
   * A file that the account has with the same text is used again, so that a second import gives the
   * same rules. No other file is overwritten, and no global one is hidden.
   */
  private Imported translate(Workspace.Neighbours neighbours, Translator translator)
      throws IOException, Unreadable {
    Set<String> taken = new HashSet<>();
    Set<String> variables = ownVariables();
    while (true) {
      Imported imported =
          translator.translate(new Workspace(neighbours, taken::contains).after(variables));
      int known = taken.size();
      for (Map.Entry<String, String> file : imported.files().entrySet()) {
        if (!file.getKey().equals(RuleFinder.MAILRULE)
            && !isFreeFor(file.getKey(), file.getValue())) {
          taken.add(file.getKey());
        }
      }
      if (taken.size() == known) {
        return imported;
      }
    }
  }

  private Set<String> ownVariables() throws IOException {
    byte[] rules = files.read(RuleFinder.MAILRULE).orElse(new byte[0]);
    return ChainCompiler.READER.read(RuleFinder.MAILRULE, rules, server.limits()).steps().stream()
        .flatMap(
            step ->
                step instanceof Step.Pair pair
                        && pair.mailet().assignment().orElse(null)
                            instanceof Assignment.OfVariable variable
                    ? variable.name().constant().stream()
                    : Stream.empty())
        .map(name -> name.toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }

  private boolean isFreeFor(String name, String text) throws IOException {
    if (!files.exists(name)) {
      return server.globalFiles().version(name).isEmpty();
    }
    byte[] wanted = text.getBytes(UTF_8);
    try (InputStream in = files.open(name)) {
      return Arrays.equals(in.readNBytes(wanted.length + 1), wanted);
    }
  }

  /** The text that does what no mailrule does: only then do the operator's default rules run. */
  public static String inPlaceOfNoRules(Server server) throws IOException {
    return server.globalFiles().version(RuleFinder.DEFAULT_RULES).isPresent()
        ? Sections.KEEPS_DEFAULT + "\n"
        : "";
  }

  /** The indexes of the lines of a mailrule that imports have written. */
  public static BitSet importedLines(String mailrule) {
    return new Sections(mailrule).importedLines();
  }

  private Preview place(Origin origin, String title, Imported imported)
      throws IOException, NotImported {
    Optional<byte[]> saved = files.read(RuleFinder.MAILRULE);
    Sections.Placed placed =
        new Sections(saved.map(TextFile::decode).orElse(inPlaceOfNoRules(server)))
            .with(
                title,
                imported.files().getOrDefault(RuleFinder.MAILRULE, ""),
                server.dialect() == Dialect.CLASSIC);
    return new Preview(
        origin,
        imported,
        placed.change(),
        placed.text(),
        FileService.versionOf(saved),
        placed.followsRules(),
        check(placed, imported));
  }

  /** Returns the warnings about the imported lines, and refuses a file that has an error. */
  private List<String> check(Sections.Placed placed, Imported imported)
      throws FileTooLarge, NotImported {
    List<String> warnings = new ArrayList<>();
    for (Diagnostic found :
        files.check(RuleFinder.MAILRULE, placed.text().getBytes(UTF_8), FileRole.RULES)) {
      String said = "mailrule:" + found.line() + ": " + Excerpt.of(found.message(), 500);
      boolean isImported =
          found.line() > placed.before().size() && found.line() <= placed.lastLine();
      // The check looks for files that are not written until the commit.
      if (isImported
          && imported.files().keySet().stream()
              .anyMatch(name -> found.message().contains('"' + name + '"'))) {
        continue;
      }
      if (found.isError()) {
        throw new NotImported(
            Kind.CONFLICT, "Nothing is imported while mailrule would have an error. " + said);
      }
      if (isImported) {
        warnings.add(said);
      }
    }
    return warnings;
  }

  /**
   * Writes the rules last, so that no message meets them without their files. If they cannot be
   * written, the new files are taken away again.
   */
  public void commit(Preview preview) throws IOException, NotImported {
    List<String> made = new ArrayList<>();
    try {
      for (Map.Entry<String, String> file : preview.files().entrySet()) {
        if (files.changeIfStill(file.getKey(), "", bytes(file.getValue()))) {
          made.add(file.getKey());
        } else if (!isFreeFor(file.getKey(), file.getValue())) {
          throw outdated();
        }
      }
      if (preview.change() != Preview.Change.UNCHANGED
          && !files.changeIfStill(
              RuleFinder.MAILRULE, preview.baseVersion(), bytes(preview.mailrule()))) {
        throw outdated();
      }
    } catch (IOException | NotImported e) {
      takeBack(made);
      if (AccountFull.caused(e)) {
        throw new NotImported(
            Kind.CONFLICT, "The account has no room for the rules: " + e.getMessage() + ".");
      }
      throw e;
    }
  }

  /** Another import of the same filter may have won the race, and need these very files. */
  private void takeBack(List<String> made) throws IOException {
    String rules = files.read(RuleFinder.MAILRULE).map(TextFile::decode).orElse("");
    for (String name : made) {
      if (!rules.contains('"' + name + '"')) {
        files.change(name, Optional.empty());
      }
    }
  }

  /** Commits only what was shown, by its {@linkplain Preview#token token}. */
  public void commit(Preview preview, String shown) throws IOException, NotImported {
    if (!preview.token().equals(shown)) {
      throw outdated();
    }
    commit(preview);
  }

  private static NotImported outdated() {
    return new NotImported(
        Kind.CONFLICT, "The filter or the account's files have changed since the preview.");
  }

  private static Optional<byte[]> bytes(String text) {
    return Optional.of(text.getBytes(UTF_8));
  }

  /**
   * Follows a commit. Returns what its owner must still do so that James does not run the filter as
   * well, or an empty text.
   */
  public String retire(Origin origin, boolean switchOffSieve) {
    if (origin == Origin.InJames.JMAP) {
      return "The JMAP filters still run, before these rules, so a forward that keeps a copy is sent twice."
          + " Delete them in the mail client, or have the operator take JMAPFiltering out of mailetcontainer.xml.";
    }
    if (origin != Origin.InJames.SIEVE) {
      return "";
    }
    String stillRuns = "The Sieve script still runs, before these rules, so a reply is sent twice.";
    if (!switchOffSieve) {
      return stillRuns + " Import it again and have it switched off.";
    }
    try {
      james.switchOffSieve(login);
      return "";
    } catch (IOException e) {
      return stillRuns + " It could not be switched off: " + e.getMessage() + ".";
    }
  }
}
