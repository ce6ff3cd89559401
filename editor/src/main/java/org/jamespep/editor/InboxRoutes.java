package org.jamespep.editor;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Map;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.site.Account;

/** The editor's requests about the mail that is in the inbox. */
record InboxRoutes(Server server, Account account, Inbox inbox) {
  Map<String, ?> answer(String route, HttpCall call, int mostBytes) throws IOException {
    try {
      return switch (route) {
        case "GET inbox/suggestions" -> inbox.suggestions(account);
        case "GET inbox/runs" -> inbox.runs(account);
        case "GET inbox/run" -> inbox.run(account, call.query("id"));
        case "POST inbox/latest" -> inbox.latest(account, before(call.form(mostBytes)));
        case "POST inbox/losses" -> losses(call.form(mostBytes));
        case "POST inbox/matches" -> {
          Form form = call.form(mostBytes);
          yield inbox.matches(account, rules(form), before(form));
        }
        case "POST inbox/apply" -> {
          Form form = call.form(mostBytes);
          yield inbox.apply(account, rules(form), uid(form, "first"), uid(form, "last"));
        }
        case "POST inbox/undo" -> inbox.undo(account, call.form(mostBytes).text("id"));
        case "POST inbox/cancel" -> inbox.cancel(account, call.form(mostBytes).text("id"));
        default -> throw Editor.nothingHere();
      };
    } catch (Inbox.Refused e) {
      throw new Rejection(e.status(), e.getMessage() + ".");
    }
  }

  private Map<String, ?> losses(Form form) throws IOException {
    UnsavedFiles unsaved = new UnsavedFiles(server, account, form);
    return unsaved.hasErrors(server)
        ? Map.of("lost", 0)
        : inbox.losses(account, new Trial(server, unsaved));
  }

  private Chain rules(Form form) {
    return new UnsavedText(RuleFinder.MAILRULE, form.text("text"), server).chain();
  }

  private static long before(Form form) {
    return form.has("before") ? uid(form, "before") : Long.MAX_VALUE;
  }

  private static long uid(Form form, String name) {
    JsonNode number = form.fields().path(name);
    if (!(number.isInt() || number.isLong()) || number.asLong() < 1) {
      throw new Rejection(400, "The request needs \"" + name + "\" as a number from 1 up.");
    }
    return number.asLong();
  }
}
