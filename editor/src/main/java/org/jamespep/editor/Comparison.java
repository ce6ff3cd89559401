package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.site.Account;

/** The editor's request for a {@link Trial}, on a pasted message or on the inbox. */
record Comparison(Server server, Account account) {
  Map<String, ?> run(Form form, PostOffice postOffice) throws IOException {
    UnsavedText rules = new UnsavedText(RuleFinder.MAILRULE, form.text("rules"), server);
    UnsavedFiles unsaved = new UnsavedFiles(server, account, form);
    Trial trial = new Trial(server, unsaved, rules.chain());
    if (form.has("message")) {
      if (form.text("message").isBlank()) {
        throw new Rejection(422, "Paste a message, with its headers.");
      }
      trial.add(form.text("message").stripLeading().getBytes(UTF_8));
    } else {
      postOffice.readLatest(account, form.count("latest", Trial.MAX_MESSAGES), trial::add);
    }
    return Map.of("results", trial.results());
  }
}
