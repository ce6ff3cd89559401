package org.jamespep.editor;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileRoles;
import org.jamespep.james.files.FileService;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;

/** An account as its rules would see it if some texts were saved. */
final class UnsavedFiles implements Account, FileSource {
  private static final int MAX_FILES = 100;

  private final Account saved;
  private final Map<String, UnsavedText> texts = new HashMap<>();
  private final Map<String, String> versions = new HashMap<>();

  /** Takes the request's {@code files}, if it has any. */
  UnsavedFiles(Server server, Account saved, Form form) {
    this.saved = saved;
    JsonNode files = form.fields().path("files");
    if (form.has("files") && (!files.isArray() || files.size() > MAX_FILES)) {
      throw new Rejection(400, "The request needs \"files\" as a list of up to " + MAX_FILES + ".");
    }
    for (JsonNode each : files) {
      Form file = new Form(each);
      FileRoutes.checkName(file.text("name"));
      UnsavedText text = new UnsavedText(file.text("name"), file.text("text"), server);
      texts.put(text.name(), text);
      versions.put(text.name(), FileService.versionOf(Optional.of(text.bytes())));
    }
  }

  /** Whether a save would refuse one of the texts. */
  boolean hasErrors(Server server) {
    FileService service = FileService.ofAccount(server, this);
    FileRoles roles = service.roles();
    return texts.values().stream()
        .anyMatch(
            text -> {
              FileRole role = roles.of(text.name());
              return !role.isPresumed()
                  && text.check(service, role).stream().anyMatch(Diagnostic::isError);
            });
  }

  /** It differs from the account's, so that no delivery's cached file is put out for these. */
  @Override
  public String id() {
    return "unsaved:" + saved.files().id();
  }

  @Override
  public Optional<String> version(String name) throws IOException {
    return versions.containsKey(name)
        ? Optional.of(versions.get(name))
        : saved.files().version(name);
  }

  @Override
  public InputStream open(String name) throws IOException {
    UnsavedText text = texts.get(name);
    return text == null ? saved.files().open(name) : new ByteArrayInputStream(text.bytes());
  }

  @Override
  public InputStream openText(String name) throws IOException {
    return texts.containsKey(name) ? open(name) : saved.files().openText(name);
  }

  @Override
  public FileSource files() {
    return this;
  }

  @Override
  public String address() {
    return saved.address();
  }

  @Override
  public String login() {
    return saved.login();
  }

  @Override
  public long mailboxBytes() throws CannotTell {
    return saved.mailboxBytes();
  }

  @Override
  public List<String> folders() throws CannotTell {
    return saved.folders();
  }
}
