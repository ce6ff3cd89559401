package org.jamespep.compiler.smtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.smtp.SmtpDecision;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.smtp.AttachmentBlock;
import org.jamespep.matchers.smtp.FilterFolder;
import org.jamespep.matchers.smtp.MessageTimeline;
import org.jamespep.matchers.smtp.Moment;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.smtp.SmtpVariables;
import org.jamespep.matchers.text.Excerpt;

/** One message's way through the SMTP rules. */
final class SmtpRun implements MessageTimeline.Listener {
  private static final int MOST_STEPS = 10_000;

  private final SmtpScope scope;
  private final SmtpProblems problems;
  private final boolean traced;
  private final SmtpDecision decision;
  private final SmtpDebugLog log;
  private final List<SmtpRuleFile> files = new ArrayList<>();
  private final List<TraceStep> steps = new ArrayList<>();

  SmtpRun(SmtpScope scope, SmtpProblems problems, boolean traced) {
    this.scope = scope;
    this.problems = problems;
    this.traced = traced;
    this.decision = new SmtpDecision(scope.limits());
    this.log = new SmtpDebugLog(scope);
  }

  SmtpOutcome run() {
    try {
      // Both or neither: the file that cannot be read may hold the rule that exempts this message.
      scope.folder().read(FilterFolder.DEBUG_RULES, SmtpRuleFile.FORMAT).ifPresent(files::add);
      scope.folder().read(FilterFolder.MAIL_RULES, SmtpRuleFile.FORMAT).ifPresent(files::add);
      scope.timeline().walk(this);
    } catch (CannotTell e) {
      cannotRead(e.reason());
    }
    boolean discarded = decision.isDiscarded(scope.variables());
    List<BlockedPart> blocked =
        discarded || decision.reply() != SmtpDecision.ACCEPTED ? List.of() : blockedParts();
    boolean junk = isJunk();
    scope.shortfall().ifPresent(this::cannotRead);
    return new SmtpOutcome(
        decision.reply(),
        decision.replyText(),
        discarded,
        junk,
        decision.added().stream().map(header -> header.name() + ": " + header.value()).toList(),
        decision.removed(),
        blocked,
        decision.bcc(),
        decision.blacklist(),
        decision.strikes(),
        scope.variables().plain(),
        problems.all(),
        problems.warnings(),
        log.lines(),
        List.copyOf(steps));
  }

  @Override
  public boolean wants(Moment moment) {
    return log.wants(moment) || files.stream().anyMatch(file -> file.hasRulesAt(moment));
  }

  @Override
  public boolean at(Moment moment) {
    String key = scope.timeline().header().map(Header::key).orElse("");
    for (SmtpRuleFile file : files) {
      for (SmtpRule rule : file.rulesAt(moment, key)) {
        if (!decision.isDone()) {
          apply(rule);
        }
      }
    }
    log.passed(moment);
    return !decision.isDone();
  }

  private void apply(SmtpRule rule) {
    problems.moveTo(rule.place());
    Verdict verdict = rule.matcher().test(scope);
    if (verdict.isUnknown()) {
      problems.add(verdict.detail());
    }
    try {
      if (verdict.holds() && rule.mailet().decide(scope, decision)) {
        fired(rule);
      }
    } catch (CannotTell e) {
      problems.add(e.reason());
    }
  }

  private void fired(SmtpRule rule) {
    log.fired(rule);
    if (traced && steps.size() < MOST_STEPS) {
      steps.add(
          new TraceStep(
              rule.place(),
              rule.source(),
              Excerpt.of(scope.timeline().text().value(), 200),
              scope.variables().number(SmtpVariables.SPAM_LEVEL)));
    }
  }

  @Override
  public void cannotRead(String reason) {
    problems.add(new Place(FilterFolder.MAIL_RULES, 0), reason);
  }

  private List<BlockedPart> blockedParts() {
    problems.moveTo(new Place(FilterFolder.ATTACHMENT_BLOCK, 0));
    List<BlockedPart> blocked = new ArrayList<>();
    try {
      Optional<AttachmentBlock> block =
          scope.folder().read(FilterFolder.ATTACHMENT_BLOCK, AttachmentBlock.FORMAT);
      if (block.isPresent() && !block.get().isEmpty()) {
        for (Part part : scope.message().parts()) {
          try {
            block
                .get()
                .noteFor(part, scope)
                .ifPresent(note -> blocked.add(new BlockedPart(part, note)));
          } catch (CannotTell e) {
            problems.add(e.reason());
          }
        }
      }
    } catch (CannotTell e) {
      problems.add(e.reason());
    }
    return List.copyOf(blocked);
  }

  /** Precedence counts as the message will have it, after the rules' changes. */
  private boolean isJunk() {
    if (scope.variables().saysJunk()
        || decision.added().stream()
            .anyMatch(
                header ->
                    header.name().equalsIgnoreCase("precedence")
                        && header.value().equalsIgnoreCase("junk"))) {
      return true;
    }
    try {
      Set<Header> removed = Set.copyOf(decision.removed());
      return scope.message().headers("precedence").stream()
          .anyMatch(header -> header.text().folded().equals("junk") && !removed.contains(header));
    } catch (CannotTell e) {
      cannotRead(e.reason());
      return false;
    }
  }
}
