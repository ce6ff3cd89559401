package org.jamespep.editor;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.editor.settings.Choices;
import org.jamespep.editor.settings.Period;
import org.jamespep.editor.settings.ReplyText;
import org.jamespep.editor.settings.Sender;
import org.jamespep.editor.settings.SettingLines;
import org.jamespep.editor.settings.SpamLevel;
import org.jamespep.editor.settings.Topic;
import org.jamespep.james.files.FileService;
import org.jamespep.james.importing.ImportService;
import org.jamespep.mailets.SetTimeZone;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.TextFile;

/** The editor's requests about settings. They store nothing: a change is answered with texts. */
final class SettingRoutes {
  private final Server server;
  private final Account account;
  private final FileService files;

  SettingRoutes(Server server, Account account) {
    this.server = server;
    this.account = account;
    this.files = FileService.ofAccount(server, account);
  }

  /** What the saved mailrule says. */
  Map<String, ?> state() throws IOException {
    SettingLines lines = new SettingLines(saved(RuleFinder.MAILRULE).orElse(""));
    Choices choices = lines.choices();
    Map<String, Object> json = new HashMap<>(Map.of("disorders", lines.disorders()));
    for (Topic topic : Topic.values()) {
      Map<String, Object> state =
          new HashMap<>(
              switch (topic) {
                case BLOCKED -> json(choices.blocked);
                case ALLOWED -> json(choices.allowed);
                case VACATION -> vacationState(choices, today(lines));
                case FORWARDING ->
                    Map.of(
                        "address", choices.forward.map(Choices.Forward::address).orElse(""),
                        "keep", choices.forward.map(Choices.Forward::keepsCopy).orElse(true));
                case SPAM -> Map.of("level", choices.spam.id());
                case SCREENING -> Map.of("on", choices.screens);
              });
      lines
          .handMade(topic)
          .ifPresent(
              made -> state.put("handMade", Map.of("line", made.line(), "locks", made.locks())));
      json.put(topic.id(), state);
    }
    return json;
  }

  private static Map<String, ?> json(Set<Sender> senders) {
    return Map.of("senders", senders.stream().map(Sender::shown).toList());
  }

  private Map<String, ?> vacationState(Choices choices, LocalDate today) throws IOException {
    Optional<String> file = saved(ReplyText.FILE);
    ReplyText reply = ReplyText.in(file.orElse(""));
    Optional<Period> period = choices.vacation(today);
    return Map.of(
        "state",
        period
            .map(
                days ->
                    days.last().isBefore(today)
                        ? "over"
                        : days.first().isAfter(today) ? "coming" : "on")
            .orElse("off"),
        "from",
        period.filter(Period::hasFirst).map(days -> days.first().toString()).orElse(""),
        "to",
        period.filter(Period::hasLast).map(days -> days.last().toString()).orElse(""),
        "subject",
        reply.subject(),
        "reply",
        reply.text(),
        "replyIsHandMade",
        file.filter(text -> !text.isBlank() && !text.strip().equals(reply.file().strip()))
            .isPresent());
  }

  /** Changes one setting, or none, and puts them all in order. */
  Map<String, ?> edit(Form form) throws IOException {
    String text = new UnsavedText(RuleFinder.MAILRULE, form.text("text"), server).text();
    if (text.isEmpty() && !files.exists(RuleFinder.MAILRULE)) {
      text = ImportService.inPlaceOfNoRules(server);
    }
    SettingLines lines = new SettingLines(text);
    Choices choices = lines.choices();
    List<Map<String, String>> written = List.of();
    if (form.has("setting")) {
      Topic topic = topic(form.text("setting"));
      requireReadable(lines, topic);
      switch (topic) {
        case BLOCKED, ALLOWED -> changeSenders(form, lines, choices, topic);
        case VACATION -> written = changeVacation(form, choices, today(lines));
        case FORWARDING -> changeForwarding(form, lines, choices);
        case SPAM ->
            choices.spam =
                SpamLevel.named(form.text("level"))
                    .orElseThrow(() -> Answers.unfit("The level is off, low, medium or high."));
        case SCREENING -> choices.screens = form.flag("on");
      }
    }
    return Map.of("text", lines.with(choices), "files", written);
  }

  private static Topic topic(String id) {
    return Stream.of(Topic.values())
        .filter(topic -> topic.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new Rejection(400, "There is no such setting."));
  }

  private static void requireReadable(SettingLines lines, Topic topic) {
    Optional<SettingLines.HandMade> made =
        lines.handMade(topic).filter(SettingLines.HandMade::locks);
    if (made.isPresent()) {
      throw Answers.unfit(
          "“%s” was edited by hand. Mend or delete its lines first, from line %d under “Edit as text”."
              .formatted(topic.title(), made.get().line()));
    }
  }

  private void changeSenders(Form form, SettingLines lines, Choices choices, Topic topic)
      throws IOException {
    boolean blocks = topic == Topic.BLOCKED;
    Set<Sender> senders = blocks ? choices.blocked : choices.allowed;
    if (form.has("remove")) {
      senders.remove(Answers.sender(form, "remove"));
      return;
    }
    Sender sender = Answers.senderButNoSite(form, "add");
    if (!blocks || sender.isDomain()) {
      // A blocked domain's line names those who are allowed in it.
      requireReadable(lines, blocks ? Topic.ALLOWED : Topic.BLOCKED);
    }
    if (blocks && IsKnown.isOwn(server, account, sender.key())) {
      throw Answers.unfit("That is your own address, so it cannot be blocked.");
    }
    if (blocks
        && KnownList.plain(account.address())
            .map(Sender::new)
            .filter(own -> own.within().contains(sender))
            .isPresent()) {
      throw Answers.unfit(
          "Your own address is at that domain. Block single addresses there instead.");
    }
    (blocks ? choices.allowed : choices.blocked).remove(sender);
    senders.add(sender);
  }

  private List<Map<String, String>> changeVacation(Form form, Choices choices, LocalDate today)
      throws IOException {
    choices.vacations.clear();
    if (!form.flag("on")) {
      return List.of();
    }
    Period period = Answers.period(form);
    if (period.last().isBefore(today)) {
      throw Answers.unfit("The last day has passed already. Choose today or a later day.");
    }
    choices.vacations.add(period);
    ReplyText reply = Answers.reply(form, "reply");
    // A file that was written by hand stays as it is, unless the user changes its words here.
    return saved(ReplyText.FILE).map(ReplyText::in).equals(Optional.of(reply))
        ? List.of()
        : List.of(Map.of("name", ReplyText.FILE, "text", reply.file()));
  }

  private void changeForwarding(Form form, SettingLines lines, Choices choices) throws IOException {
    if (choices.forward.filter(forward -> !forward.keepsCopy()).isPresent()) {
      // The lines of allowed senders then have the address too.
      requireReadable(lines, Topic.ALLOWED);
    }
    choices.forward = Optional.empty();
    if (form.flag("on")) {
      String address = Answers.address(Answers.line(form, "address"));
      if (IsKnown.isOwn(server, account, address)) {
        throw Answers.unfit("That is your own address. Give another one to forward to.");
      }
      if (!address.matches(".*@.*\\..*")) {
        throw Answers.unfit("That address lacks the end of its domain, such as .org.");
      }
      choices.forward = Optional.of(new Choices.Forward(address, form.flag("keep")));
    }
  }

  private LocalDate today(SettingLines lines) {
    ZoneId zone = server.clock().getZone();
    try {
      zone = lines.zone().isPresent() ? SetTimeZone.zone(lines.zone().get()) : zone;
    } catch (BadSyntax mistake) {
      // A delivery keeps the operator's zone too.
    }
    return LocalDate.ofInstant(server.clock().instant(), zone);
  }

  private Optional<String> saved(String name) throws IOException {
    return new FileRoutes(server, account).content(name).map(TextFile::decode);
  }
}
