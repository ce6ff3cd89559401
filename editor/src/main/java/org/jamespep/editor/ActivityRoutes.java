package org.jamespep.editor;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.editor.History.Shelved;
import org.jamespep.james.files.FileRoles;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Excerpt;

/** What has lately happened to an account's mail, and the mail that waits to be released. */
final class ActivityRoutes {
  private static final int MAX_LISTED = 200;

  private final Server server;
  private final Account account;
  private final History history;
  private final Map<String, Map<Integer, Step>> linesByFile = new HashMap<>();
  private final Map<String, Map<Integer, String>> reasonsByFile = new HashMap<>();

  ActivityRoutes(Server server, Account account, History history) {
    this.server = server;
    this.account = account;
    this.history = history;
  }

  Map<String, ?> json() throws IOException {
    List<History.Entry> recent = history.recent(account);
    List<Shelved> frozen =
        new Freezer(server, account)
            .list().stream()
                .map(
                    mail ->
                        new Shelved(
                            mail.id(), mail.frozen(), mail.envelope().sender(), mail.subject()))
                .toList();
    return Map.of(
        "recent", recent.stream().limit(MAX_LISTED).map(this::entry).toList(),
        "hits", hits(recent),
        "frozen", shelf(frozen),
        "held", shelf(history.held(account)));
  }

  void release(String kind, String id, boolean approve) throws IOException {
    boolean released =
        switch (kind) {
          case "frozen" -> {
            Freezer freezer = new Freezer(server, account);
            yield freezer.find(id).isPresent() && freezer.release(id, approve);
          }
          case "held" -> history.restore(account, id, approve);
          default -> throw new Rejection(400, "The kind is frozen or held.");
        };
    if (!released) {
      throw new Rejection(404, "That message is no longer there.");
    }
  }

  private Map<String, ?> entry(History.Entry entry) {
    return Map.of(
        "time", entry.time().toString(),
        "sender", entry.sender(),
        "subject", entry.subject(),
        "fate", entry.fate(),
        "rules", entry.rules().stream().map(rule -> fired(rule, "action", rule.text())).toList(),
        "problems", entry.problems().stream().map(Remark::toString).toList());
  }

  private List<Map<String, Object>> hits(List<History.Entry> recent) {
    Map<Remark, Integer> counts = new LinkedHashMap<>();
    recent.forEach(entry -> entry.rules().forEach(rule -> counts.merge(rule, 1, Integer::sum)));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Remark, Integer>comparingByValue().reversed())
        .map(hit -> fired(hit.getKey(), "count", hit.getValue()))
        .toList();
  }

  private Map<String, Object> fired(Remark rule, String name, Object value) {
    return Map.of(
        "file",
        rule.place().file(),
        "line",
        rule.place().line(),
        "rule",
        textOf(rule),
        name,
        value);
  }

  /** Only the action is recorded. Today's line is shown if it still has that action. */
  private String textOf(Remark rule) {
    Step step =
        linesByFile.computeIfAbsent(rule.place().file(), this::lines).get(rule.place().line());
    return step instanceof Step.Pair pair && pair.mailet().keyword().equals(rule.text())
        ? Excerpt.of(
            reasonsByFile
                .computeIfAbsent(rule.place().file(), this::reasons)
                .getOrDefault(step.line(), pair.source().strip()),
            200)
        : rule.text();
  }

  /** Only a global file is told in its reasons, and only if the account has none of that name. */
  private Map<Integer, String> reasons(String file) {
    return FileRoles.savedRules(server, account.files(), file).isPresent()
        ? Map.of()
        : FileRoles.savedRules(server, server.globalFiles(), file)
            .map(Chain::reasons)
            .orElse(Map.of());
  }

  private Map<Integer, Step> lines(String file) {
    return FileRoles.savedRules(server, account.files(), file)
        .or(() -> FileRoles.savedRules(server, server.globalFiles(), file))
        .stream()
        .flatMap(chain -> chain.steps().stream())
        .collect(Collectors.toMap(Step::line, step -> step));
  }

  private static List<Map<String, String>> shelf(List<Shelved> mail) {
    return mail.stream()
        .sorted(Comparator.comparing(Shelved::time).reversed())
        .map(
            each ->
                Map.of(
                    "id",
                    each.id(),
                    "time",
                    each.time().toString(),
                    "sender",
                    each.sender(),
                    "subject",
                    each.subject()))
        .toList();
  }
}
