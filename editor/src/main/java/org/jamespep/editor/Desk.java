package org.jamespep.editor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.TextFile;

/** An account's files as their owner may see and change them. */
final class Desk {
  private static final int MOST_DIAGNOSTICS = 500;
  private static final int MOST_SAMPLED = 500;
  private static final int SAMPLE_BYTES = 512;
  private static final Pattern BAD_NAME = Pattern.compile("[\\p{Cc}\\\\]|(?:^|/)\\.{0,2}(?:/|$)");
  private static final Pattern MAIL_OR_BINARY =
      Pattern.compile("^From \\S+ +\\w{3} \\w{3} +\\d|^%PDF-|[\\x00-\\x08]");

  private final Server server;
  private final Account account;
  private final AccountFiles files;

  Desk(Server server, Account account) {
    this.server = server;
    this.account = account;
    this.files = server.filesOf(account);
  }

  Map<String, ?> list() throws IOException {
    FileUses uses = new FileUses(server, account);
    List<StoredFile> stored = new ArrayList<>(files.list(""));
    stored.removeIf(file -> isState(file.name()));
    if (stored.stream().noneMatch(file -> file.name().equals(RuleFinder.MAILRULE))) {
      stored.add(0, new StoredFile(RuleFinder.MAILRULE, 0, server.clock().instant()));
    }
    List<Map<String, ?>> listed = new ArrayList<>();
    for (StoredFile file : stored) {
      String name = file.name();
      // Rules can save thousands of files, and a listing is not worth opening them all.
      FileKind kind =
          listed.size() < MOST_SAMPLED
              ? kindOf(name, uses)
              : uses.kindOf(name).orElse(FileKind.SAVED);
      boolean editable =
          kind != FileKind.SAVED && !isReadOnly(name) && file.size() <= Draft.MOST_BYTES;
      listed.add(
          Map.of(
              "name",
              name,
              "size",
              file.size(),
              "modified",
              file.modified().toString(),
              "kind",
              kind.label(),
              "editable",
              editable));
    }
    return Map.of("files", listed);
  }

  Map<String, ?> read(String name) throws IOException {
    checkName(name);
    FileKind kind = textKindOf(name, new FileUses(server, account));
    Optional<byte[]> content = content(name);
    return Map.of(
        "name", name, "kind", kind.label(), "text", textOf(content), "version", versionOf(content));
  }

  InputStream open(String name) throws IOException {
    checkName(name);
    try {
      return files.open(name);
    } catch (NoSuchFileException e) {
      throw new Rejection(404, "There is no such file.");
    }
  }

  Versions versions(String name) {
    checkName(name);
    return new Versions(files, name);
  }

  Map<String, ?> check(String name, String text) {
    checkName(name);
    return Map.of(
        "diagnostics",
        json(new Draft(name, text, server).check(new FileUses(server, account), account)));
  }

  Map<String, ?> save(String name, String text, String version) throws IOException {
    FileUses uses = new FileUses(server, account);
    checkEditable(name, uses);
    Draft draft = new Draft(name, text, server);
    List<Diagnostic> found = draft.check(uses, account);
    Optional<Diagnostic> error = found.stream().filter(Diagnostic::isError).findFirst();
    if (error.isPresent()) {
      String sentence =
          "Not saved. Line %d, column %d: %s."
              .formatted(
                  error.get().line(), error.get().column(), Excerpt.of(error.get().message(), 500));
      throw new Rejection(422, sentence, Map.of("diagnostics", json(found)));
    }
    Optional<byte[]> content = Optional.of(draft.bytes());
    change(name, version, content);
    return Map.of("version", versionOf(content), "diagnostics", json(found));
  }

  void delete(String name, String version) throws IOException {
    checkEditable(name, new FileUses(server, account));
    change(name, version, Optional.empty());
  }

  private void change(String name, String expected, Optional<byte[]> next) throws IOException {
    Instant written = modified(name);
    files.exclusively(
        () -> {
          Optional<byte[]> old = content(name);
          String version = versionOf(old);
          if (!version.equals(expected)) {
            throw new Rejection(
                409,
                "The file has changed since you opened it.",
                Map.of("text", textOf(old), "version", version));
          }
          if (version.equals(versionOf(next))) {
            return false;
          }
          if (old.isPresent()) {
            versions(name).add(old.get(), written);
          }
          if (next.isEmpty()) {
            return files.delete(name);
          }
          files.replace(name, Content.of(next.get()));
          return true;
        });
  }

  private Instant modified(String name) throws IOException {
    return files.list(name.substring(0, Math.max(0, name.lastIndexOf('/')))).stream()
        .filter(file -> file.name().equals(name))
        .map(StoredFile::modified)
        .findFirst()
        .orElseGet(server.clock()::instant);
  }

  private Optional<byte[]> content(String name) throws IOException {
    Optional<byte[]> content = start(name, Draft.MOST_BYTES + 1);
    if (content.isPresent() && content.get().length > Draft.MOST_BYTES) {
      throw new Rejection(413, "The file is too large for the editor. Download it instead.");
    }
    return content;
  }

  private Optional<byte[]> start(String name, int bytes) throws IOException {
    try (InputStream in = files.open(name)) {
      return Optional.of(in.readNBytes(bytes));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private FileKind kindOf(String name, FileUses uses) {
    return uses.kindOf(name).orElseGet(() -> sampledKindOf(name));
  }

  private FileKind sampledKindOf(String name) {
    try {
      return MAIL_OR_BINARY.matcher(textOf(start(name, SAMPLE_BYTES))).find()
          ? FileKind.SAVED
          : FileKind.TEXT;
    } catch (IOException reportedWhenItIsOpened) {
      return FileKind.TEXT;
    }
  }

  private FileKind textKindOf(String name, FileUses uses) {
    FileKind kind = kindOf(name, uses);
    if (kind == FileKind.SAVED) {
      throw new Rejection(403, "Saved mail and attachments can only be downloaded.");
    }
    return kind;
  }

  private void checkEditable(String name, FileUses uses) {
    checkName(name);
    if (isReadOnly(name)) {
      throw new Rejection(403, "This file can only be read.");
    }
    textKindOf(name, uses);
    try {
      files.checkWritable(name);
    } catch (IOException e) {
      throw new Rejection(
          422,
          "The file cannot be written: " + e.getMessage() + ".",
          Map.of("diagnostics", List.of()));
    }
  }

  private static void checkName(String name) {
    if (BAD_NAME.matcher(name).find()) {
      throw new Rejection(400, "That is not the name of a file in your account.");
    }
    if (isState(name)) {
      throw new Rejection(403, "Names that start with .pep are the server's.");
    }
  }

  private static boolean isState(String name) {
    return ProtectedFiles.normalized(name).startsWith(".pep");
  }

  private static boolean isReadOnly(String name) {
    String first = ProtectedFiles.normalized(name).split("/", -1)[0];
    return first.equals(".quota") || first.equals(UserLog.FILE);
  }

  private static String textOf(Optional<byte[]> content) {
    return content.map(TextFile::decode).orElse("");
  }

  private static String versionOf(Optional<byte[]> content) {
    return content.map(Versions::digest).orElse("");
  }

  private static List<Map<String, ?>> json(List<Diagnostic> found) {
    // Errors go first, so that a flood of warnings hides none.
    return found.stream()
        .sorted(Comparator.comparing(Diagnostic::severity))
        .limit(MOST_DIAGNOSTICS)
        .sorted(Comparator.comparingInt(Diagnostic::line))
        .<Map<String, ?>>map(
            each ->
                Map.of(
                    "severity",
                    each.isError() ? "error" : "warning",
                    "line",
                    each.line(),
                    "column",
                    each.column(),
                    "message",
                    Excerpt.of(each.message(), 500)))
        .toList();
  }
}
