package org.jamespep.james.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.lint.Lint;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.AccountFull;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.Footprint;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.list.PatternList;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.TextFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists, checks and changes the files of one folder, for the editor and for WebAdmin. A caller
 * first refuses any name that {@link #isValidName} or {@link #isState} rules out.
 */
@Internal
public final class FileService {
  private static final Logger LOG = LoggerFactory.getLogger(FileService.class);
  private static final Pattern BAD_NAME = Pattern.compile("[\\p{Cc}\\\\]|(?:^|/)\\.{0,2}(?:/|\\z)");

  /** Checks a file of the folder's language: its rules, or a text that they read. */
  @FunctionalInterface
  private interface Language {
    List<Diagnostic> check(String name, byte[] content) throws FileTooLarge;
  }

  @SuppressWarnings("ArrayRecordComponent") // It is never compared or shared.
  private record Earlier(byte[] content, Instant written) {}

  private final Site site;
  private final FileSource readable;
  private final Optional<AccountFiles> writable;
  private final Language language;
  private final Language texts;
  private final Predicate<String> alwaysRules;
  private final Function<String, Versions> versions;

  private FileService(
      Site site,
      FileSource readable,
      Optional<AccountFiles> writable,
      Language language,
      Language texts,
      Predicate<String> alwaysRules,
      Function<String, Versions> versions) {
    this.site = site;
    this.readable = readable;
    this.writable = writable;
    this.language = language;
    this.texts = texts;
    this.alwaysRules = alwaysRules;
    this.versions = versions;
  }

  public static FileService ofAccount(Server server, Account account) {
    AccountFiles files = server.filesOf(account);
    return new FileService(
        server,
        files,
        Optional.of(files),
        pepRules(server, account),
        pepTexts(server, account),
        name -> false,
        name ->
            new Versions(
                files, name, Optional.of(new Footprint(server.limits().get(Limit.ACCOUNT_BYTES)))));
  }

  /**
   * The operator's folder, if there is one, is written. The shipped files behind it can only be
   * read.
   */
  public static FileService ofGlobalFiles(Server server, Optional<AccountFiles> folder) {
    // This address can have no folder, so a check finds only global files.
    Account nobody = server.account("");
    // Any account may include a global file, so one that holds sound rules must go on doing so.
    Predicate<String> holdsSoundRules =
        name -> FileRoles.holdsSoundRules(server, server.globalFiles(), name);
    return new FileService(
        server,
        server.globalFiles(),
        folder,
        pepRules(server, nobody),
        pepTexts(server, nobody),
        holdsSoundRules,
        sharedVersions(server, "global/"));
  }

  public static FileService ofSmtpFilters(Server server, AccountFiles folder) {
    return new FileService(
        server,
        folder,
        Optional.of(folder),
        (name, content) -> SmtpFilter.check(name, TextFile.lines(content), folder),
        (name, content) -> List.of(),
        name -> true,
        sharedVersions(server, "filters/"));
  }

  /**
   * The versions of the operator's files are kept apart from them: any user's rules can read the
   * global folder, and the filters folder is listed for every message.
   */
  private static Function<String, Versions> sharedVersions(Server server, String prefix) {
    return name -> new Versions(server.sharedFiles(), prefix + name, Optional.empty());
  }

  private static Language pepRules(Site site, Account account) {
    return (name, content) ->
        Lint.check(compile(name, content, site.limits()), content, name, site, account);
  }

  private static Language pepTexts(Site site, Account account) {
    return (name, content) ->
        FileRoles.savedRules(site, account.files(), RuleFinder.MAILRULE)
            .map(mailrule -> Lint.checkText(mailrule, content, name, site, account))
            .orElse(List.of());
  }

  /** Compiles unsaved rules under the limits that saved ones would meet. */
  public static Chain compile(String name, byte[] content, Limits limits) throws FileTooLarge {
    checkSize(content, Limit.RULE_FILE_BYTES, limits);
    return ChainCompiler.READER.read(name, content, limits);
  }

  private static void checkSize(byte[] content, Limit limit, Limits limits) throws FileTooLarge {
    if (content.length > limits.get(limit)) {
      throw new FileTooLarge(limits.describe(limit));
    }
  }

  /** Whether the name stays inside its folder, and has no control character or backslash. */
  public static boolean isValidName(String name) {
    return !BAD_NAME.matcher(name).find();
  }

  /** Whether the name is reserved for PEP's own state. */
  public static boolean isState(String name) {
    return ProtectedFiles.normalized(name).startsWith(".pep");
  }

  /** A token that differs between contents. It is empty for no file. */
  public static String versionOf(Optional<byte[]> content) {
    return content.map(Versions::digest).orElse("");
  }

  /** If this is false, files can only be read and checked. */
  public boolean hasFolder() {
    return writable.isPresent();
  }

  private AccountFiles folder() {
    return writable.orElseThrow();
  }

  public List<StoredFile> list() throws IOException {
    return folder().list("").stream().filter(file -> !isState(file.name())).toList();
  }

  public boolean exists(String name) throws IOException {
    return readable.version(name).isPresent();
  }

  public InputStream open(String name) throws IOException {
    return readable.open(name);
  }

  /**
   * Empty if there is no such file. Throws {@link FileTooLarge} past {@link Versions#MAX_BYTES}.
   */
  public Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = folder().open(name)) {
      byte[] content = in.readNBytes(Versions.MAX_BYTES);
      if (in.read() >= 0) {
        throw new FileTooLarge(Integer.toString(Versions.MAX_BYTES));
      }
      return Optional.of(content);
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  public FileRoles roles() {
    return new FileRoles(site, readable, alwaysRules);
  }

  public Versions versions(String name) {
    return versions.apply(name);
  }

  /** The errors and warnings that the content would have in this role. */
  public List<Diagnostic> check(String name, byte[] content, FileRole role) throws FileTooLarge {
    if (role.kind() == FileKind.RULES) {
      return language.check(name, content);
    }
    checkSize(
        content,
        role.kind() == FileKind.REPLY ? Limit.REPLY_FILE_BYTES : Limit.LIST_FILE_BYTES,
        site.limits());
    Stream<PatternList.BadLine> badLines =
        name.equals(KnownList.FILE)
            ? KnownList.parse(content, site.limits()).badLines().stream()
            : role.listKinds().stream()
                .flatMap(
                    list -> list.reader().read(name, content, site.limits()).badLines().stream());
    return Stream.concat(badLines.map(Lint::errorOf), texts.check(name, content).stream()).toList();
  }

  /** Throws what a write to this name is sure to throw. */
  public void checkWritable(String name) throws IOException {
    folder().checkWritable(name);
  }

  /**
   * Writes a file, or deletes it if there is no content. Nothing changes unless the earlier content
   * has been kept, except that a full account can still delete.
   *
   * @param expected the {@linkplain #versionOf version} that the caller has seen
   * @return false if the file is no longer that version
   */
  public boolean changeIfStill(String name, String expected, Optional<byte[]> next)
      throws IOException {
    Instant written = modified(name);
    return folder()
        .exclusively(
            () -> {
              Optional<byte[]> old = read(name);
              if (!versionOf(old).equals(expected)) {
                return false;
              }
              if (!expected.equals(versionOf(next))) {
                if (old.isPresent()) {
                  keep(name, new Earlier(old.get(), written), next.isEmpty());
                }
                store(name, next);
              }
              return true;
            });
  }

  private void keep(String name, Earlier earlier, boolean onlyIfItFits) throws IOException {
    try {
      versions(name).add(earlier.content(), earlier.written());
    } catch (IOException e) {
      if (!onlyIfItFits || !AccountFull.caused(e)) {
        throw e;
      }
    }
  }

  /**
   * Writes a file, or deletes it if there is no content, whatever it now holds. The earlier content
   * is kept afterwards and only if it can be, so that a full account can still be repaired.
   */
  public void change(String name, Optional<byte[]> next) throws IOException {
    folder()
        .exclusively(
            () -> {
              Optional<Earlier> earlier = worthKeeping(name, next);
              store(name, next);
              try {
                if (earlier.isPresent()) {
                  versions(name).add(earlier.get().content(), earlier.get().written());
                }
              } catch (IOException e) {
                LOG.warn(
                    "the earlier version of {} in {} is not kept: {}",
                    name,
                    folder().id(),
                    e.getMessage());
              }
              return true;
            });
  }

  /** Saved mail is never kept as a version: whoever deletes it means it to be gone. */
  private Optional<Earlier> worthKeeping(String name, Optional<byte[]> next) {
    try {
      Optional<byte[]> old = read(name);
      if (old.isEmpty()
          || versionOf(old).equals(versionOf(next))
          || roles().of(name).kind() == FileKind.SAVED) {
        return Optional.empty();
      }
      return Optional.of(new Earlier(old.get(), modified(name)));
    } catch (IOException tooLargeOrUnreadable) {
      return Optional.empty();
    }
  }

  private void store(String name, Optional<byte[]> content) throws IOException {
    if (content.isPresent()) {
      folder().replace(name, Content.of(content.get()));
    } else {
      folder().delete(name);
    }
  }

  private Instant modified(String name) throws IOException {
    return folder().list(name.substring(0, Math.max(0, name.lastIndexOf('/')))).stream()
        .filter(file -> file.name().equals(name))
        .map(StoredFile::modified)
        .findFirst()
        .orElseGet(site.clock()::instant);
  }
}
