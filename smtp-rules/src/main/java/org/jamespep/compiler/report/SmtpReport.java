package org.jamespep.compiler.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jamespep.compiler.smtp.SmtpOutcome;
import org.jamespep.mailets.delivery.Remark;

/** What the SMTP rules decided, for programs and for people. */
public final class SmtpReport {

  private SmtpReport() {}

  /** Outside programs rely on these fields. */
  public static Map<String, Object> json(String message, SmtpOutcome outcome) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("message", message);
    json.put("reply", outcome.reply());
    json.put("replyText", outcome.replyText());
    json.put("discarded", outcome.discarded());
    json.put("junk", outcome.junk());
    json.put("added", outcome.added());
    json.put("removed", removed(outcome));
    json.put("blocked", blocked(outcome));
    json.put("bcc", outcome.bcc());
    outcome.blacklist().ifPresent(time -> json.put("blacklistSeconds", time.toSeconds()));
    json.put("strikes", outcome.strikes());
    json.put("variables", outcome.variables());
    json.put("problems", outcome.problems().stream().map(SmtpReport::problem).toList());
    return json;
  }

  /** The verdict, each rule that acted with the score after it, and then the effects. */
  public static String story(String message, SmtpOutcome outcome) {
    List<String> lines = new ArrayList<>();
    lines.add(
        message
            + ": "
            + fate(outcome)
            + ", spam level "
            + outcome.variables().getOrDefault("spamlevel", 0));
    long level = 0;
    for (var step : outcome.steps()) {
      long change = step.spamLevelAfter() - level;
      level = step.spamLevelAfter();
      lines.add(
          "%5s %4d  %s  %s"
              .formatted(
                  change == 0 ? "" : "%+d".formatted(change),
                  level,
                  step.place(),
                  step.rule().strip()));
    }
    outcome.added().forEach(header -> lines.add("adds " + header));
    removed(outcome).forEach(name -> lines.add("removes " + name));
    blocked(outcome).forEach(name -> lines.add("blocks " + name));
    outcome.bcc().forEach(address -> lines.add("copies to " + address));
    outcome
        .blacklist()
        .ifPresent(time -> lines.add("blacklists the client for " + time.toSeconds() + " seconds"));
    if (outcome.strikes() > 0) {
      lines.add("strikes against the client: " + outcome.strikes());
    }
    outcome.problems().forEach(problem -> lines.add("problem: " + problem));
    return lines.stream()
        .map(line -> line.replaceAll("\\p{Cc}", " "))
        .collect(Collectors.joining("\n  "));
  }

  private static String fate(SmtpOutcome outcome) {
    if (outcome.reply() >= 400) {
      return "refused with " + outcome.reply() + " " + outcome.replyText();
    }
    if (outcome.discarded()) {
      return "accepted and discarded";
    }
    return outcome.junk() ? "accepted as junk" : "accepted";
  }

  private static List<String> removed(SmtpOutcome outcome) {
    return outcome.removed().stream().map(header -> header.name()).toList();
  }

  private static List<String> blocked(SmtpOutcome outcome) {
    return outcome.blockedParts().stream()
        .map(blocked -> blocked.part().filename().orElse(blocked.part().mimeType()))
        .toList();
  }

  private static Map<String, Object> problem(Remark remark) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("file", remark.place().file());
    json.put("line", remark.place().line());
    json.put("text", remark.text());
    return json;
  }
}
