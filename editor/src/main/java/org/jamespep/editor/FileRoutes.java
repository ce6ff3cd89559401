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
import java.util.Set;
import java.util.stream.Collectors;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.files.FileKind;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileRoles;
import org.jamespep.james.files.FileService;
import org.jamespep.james.files.FileTooLarge;
import org.jamespep.james.files.Versions;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.TextFile;

/** The editor's requests about an account's files, and their answers as JSON. */
final class FileRoutes {
  private static final int MAX_DIAGNOSTICS = 500;
  private static final int MAX_SAMPLED = 500;

  private final Server server;
  private final FileService files;

  FileRoutes(Server server, Account account) {
    this.server = server;
    this.files = FileService.ofAccount(server, account);
  }

  Map<String, ?> list() throws IOException {
    FileRoles roles = files.roles();
    List<StoredFile> stored = new ArrayList<>(files.list());
    if (stored.stream().noneMatch(file -> file.name().equals(RuleFinder.MAILRULE))) {
      stored.add(0, new StoredFile(RuleFinder.MAILRULE, 0, server.clock().instant()));
    }
    List<Map<String, ?>> listed = new ArrayList<>();
    for (StoredFile file : stored) {
      String name = file.name();
      // Rules can save thousands of files, and a listing is not worth opening them all.
      FileKind kind =
          listed.size() < MAX_SAMPLED
              ? roles.of(name).kind()
              : roles.declared(name).map(FileRole::kind).orElse(FileKind.SAVED);
      boolean editable =
          kind != FileKind.SAVED && !isReadOnly(name) && file.size() <= UnsavedText.MAX_BYTES;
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
    FileRole role = textRoleOf(name);
    Optional<byte[]> content = content(name);
    return Map.of(
        "name",
        name,
        "kind",
        role.kind().label(),
        "comments",
        role.hasComments(),
        "text",
        textOf(content),
        "version",
        FileService.versionOf(content));
  }

  InputStream open(String name) throws IOException {
    checkName(name);
    try {
      return files.open(name);
    } catch (NoSuchFileException e) {
      throw new Rejection(404, "There is no such file.");
    }
  }

  Map<String, ?> versions(String name) throws IOException {
    checkName(name);
    return Map.of(
        "versions", files.versions(name).newestFirst().stream().map(FileRoutes::json).toList());
  }

  Map<String, ?> version(String name, String id) throws IOException {
    checkName(name);
    return Map.of(
        "text",
        files
            .versions(name)
            .text(id)
            .orElseThrow(() -> new Rejection(404, "That version is no longer kept.")));
  }

  Map<String, ?> check(String name, String text) {
    checkName(name);
    return Map.of(
        "diagnostics",
        json(new UnsavedText(name, text, server).check(files, files.roles().of(name))));
  }

  /**
   * Errors stop the save, unless the file is only presumed to hold rules.
   *
   * @param keepErrors whether lines that were broken before may stay
   */
  Map<String, ?> save(String name, String text, String version, boolean keepErrors)
      throws IOException {
    FileRole role = editableRoleOf(name);
    UnsavedText unsaved = new UnsavedText(name, text, server);
    List<Diagnostic> found = unsaved.check(files, role);
    List<Diagnostic> errors = found.stream().filter(Diagnostic::isError).toList();
    Set<String> old = keepErrors && !errors.isEmpty() ? brokenLines(name, role) : Set.of();
    Optional<Diagnostic> error =
        errors.stream().filter(each -> !old.contains(each.source())).findFirst();
    if (error.isPresent() && !role.isPresumed()) {
      String sentence =
          "Not saved. Line %d, column %d: %s."
              .formatted(
                  error.get().line(), error.get().column(), Excerpt.of(error.get().message(), 500));
      throw new Rejection(422, sentence, Map.of("diagnostics", json(found)));
    }
    Optional<byte[]> content = Optional.of(unsaved.bytes());
    change(name, version, content);
    return Map.of("version", FileService.versionOf(content), "diagnostics", json(found));
  }

  private Set<String> brokenLines(String name, FileRole role) throws IOException {
    return new UnsavedText(name, textOf(content(name)), server)
        .check(files, role).stream()
            .filter(each -> each.isError() && !each.source().isEmpty())
            .map(Diagnostic::source)
            .collect(Collectors.toSet());
  }

  void delete(String name, String version) throws IOException {
    editableRoleOf(name);
    change(name, version, Optional.empty());
  }

  private void change(String name, String expected, Optional<byte[]> next) throws IOException {
    try {
      if (files.changeIfStill(name, expected, next)) {
        return;
      }
    } catch (FileTooLarge e) {
      throw tooLarge();
    }
    Optional<byte[]> theirs = content(name);
    throw new Rejection(
        409,
        "The file has changed since you opened it.",
        Map.of("text", textOf(theirs), "version", FileService.versionOf(theirs)));
  }

  Optional<byte[]> content(String name) throws IOException {
    try {
      return files.read(name);
    } catch (FileTooLarge e) {
      throw tooLarge();
    }
  }

  private static Rejection tooLarge() {
    return new Rejection(413, "The file is too large for the editor. Download it instead.");
  }

  private FileRole textRoleOf(String name) {
    FileRole role = files.roles().of(name);
    if (role.kind() == FileKind.SAVED) {
      throw new Rejection(403, "Saved mail and attachments can only be downloaded.");
    }
    return role;
  }

  private FileRole editableRoleOf(String name) {
    checkName(name);
    if (isReadOnly(name)) {
      throw new Rejection(403, "This file can only be read.");
    }
    FileRole role = textRoleOf(name);
    try {
      files.checkWritable(name);
      return role;
    } catch (IOException e) {
      throw new Rejection(
          422,
          "The file cannot be written: " + e.getMessage() + ".",
          Map.of("diagnostics", List.of()));
    }
  }

  static void checkName(String name) {
    if (!FileService.isValidName(name)) {
      throw new Rejection(400, "That is not the name of a file in your account.");
    }
    if (FileService.isState(name)) {
      throw new Rejection(403, "Names that start with .pep are the server's.");
    }
  }

  private static boolean isReadOnly(String name) {
    String first = ProtectedFiles.normalized(name).split("/", -1)[0];
    return first.equals(".quota") || first.equals(UserLog.FILE);
  }

  private static String textOf(Optional<byte[]> content) {
    return content.map(TextFile::decode).orElse("");
  }

  private static Map<String, ?> json(Versions.Version version) {
    return Map.of(
        "id",
        Long.toString(version.id()),
        "saved",
        Instant.ofEpochMilli(version.id()).toString(),
        "size",
        version.size());
  }

  private static List<Map<String, ?>> json(List<Diagnostic> found) {
    // Errors go first, so that a flood of warnings hides none.
    return found.stream()
        .sorted(Comparator.comparing(Diagnostic::severity))
        .limit(MAX_DIAGNOSTICS)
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
