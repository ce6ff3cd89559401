package org.jamespep.editor;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.editor.outline.FormRule;
import org.jamespep.editor.outline.Outline;
import org.jamespep.editor.outline.OutlineEdit;
import org.jamespep.editor.outline.RuleJson;
import org.jamespep.editor.outline.RuleWriter;
import org.jamespep.editor.outline.Sentence;
import org.jamespep.editor.outline.Unfit;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileService;
import org.jamespep.james.importing.ImportService;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.site.Account;

/** The editor's requests about the list of rules and the form for one. None stores anything. */
final class OutlineRoutes {
  private final Server server;
  private final Account account;
  private final RuleWriter writer;

  OutlineRoutes(Server server, Account account) {
    this.server = server;
    this.account = account;
    this.writer =
        new RuleWriter(
            address ->
                address.equalsIgnoreCase(account.address())
                    || server.endsOf(address).equals(List.of(account.address())),
            server.limits());
  }

  Map<String, ?> rule(Form form) {
    try {
      RuleWriter.Written written = writer.write(ruleIn(form));
      return Map.of("text", written.text(), "sentence", Sentence.of(written.rule()));
    } catch (Unfit e) {
      throw rejection(e);
    }
  }

  Map<String, ?> outline(Form form) {
    UnsavedText text = textIn(form);
    List<Diagnostic> found = text.check(files(), FileRole.RULES);
    try {
      return Map.of("items", new Outline(text.text(), server.limits()).json(found));
    } catch (Unfit e) {
      throw rejection(e);
    }
  }

  Map<String, ?> edit(Form form) throws IOException {
    String text = textIn(form).text();
    if (text.isEmpty() && !files().exists(RuleFinder.MAILRULE)) {
      text = ImportService.inPlaceOfNoRules(server);
    }
    try {
      OutlineEdit edit = new OutlineEdit(new Outline(text, server.limits()), writer);
      OutlineEdit.Edited edited =
          switch (form.text("op")) {
            case "add" -> edit.add(ruleIn(form));
            case "replace" -> edit.replace(line(form, "line"), ruleIn(form));
            case "remove" -> edit.remove(line(form, "line"));
            case "on" -> edit.turn(line(form, "line"), true);
            case "off" -> edit.turn(line(form, "line"), false);
            case "move" ->
                edit.move(
                    line(form, "line"),
                    form.has("before")
                        ? OptionalInt.of(line(form, "before"))
                        : OptionalInt.empty());
            default -> throw new Rejection(400, "The list has no such \"op\".");
          };
      return Map.of("text", edited.text(), "line", edited.line());
    } catch (Unfit e) {
      throw rejection(e);
    }
  }

  private FileService files() {
    return FileService.ofAccount(server, account);
  }

  private UnsavedText textIn(Form form) {
    return new UnsavedText(RuleFinder.MAILRULE, form.text("text"), server);
  }

  private static FormRule ruleIn(Form form) throws Unfit {
    return RuleJson.read(form.fields().path("rule"));
  }

  private static int line(Form form, String name) {
    return form.count(name, UnsavedText.MAX_BYTES);
  }

  private static Rejection rejection(Unfit cause) {
    return new Rejection(422, cause.sentence(), cause.culprit());
  }
}
