package org.jamespep.matchers.smtp;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMatcher;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.site.CurrentSite;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The condition of an SMTP rule. The compiled rules call {@link #test}. Named by itself in
 * mailetcontainer.xml, it is given a rule without its action, and matches if that would fire.
 */
public abstract class SmtpMatcher extends GenericMatcher {
  private static final Logger LOG = LoggerFactory.getLogger(SmtpMatcher.class);

  private @Nullable CurrentSite currentSite;
  private RuleSelector selector = new RuleSelector(Moment.END, "");
  private boolean negated;

  /** Reads the condition, after any NOT. */
  protected abstract void read(RuleText text) throws BadSyntax;

  protected abstract boolean holds(SmtpScope scope) throws CannotTell, UnsetVariable;

  /** Reads a condition of any kind. */
  public static SmtpMatcher parse(RuleText text) throws BadSyntax {
    boolean negated = text.takeWord("not");
    SmtpMatcher matcher =
        text.sees("\"")
            ? new SmtpContains()
            : text.sees("i") || text.sees("I") ? new SmtpIf() : new SmtpRegex();
    matcher.negated = negated;
    matcher.read(text);
    return matcher;
  }

  final boolean isNegated() {
    return negated;
  }

  /** A test that cannot be worked out changes no variable, and never holds. */
  public final Verdict test(SmtpScope scope) {
    scope.capture(List.of());
    try {
      boolean holds = holds(scope);
      scope.variables().commit();
      return Verdict.of(holds != negated);
    } catch (UnsetVariable e) {
      return Verdict.FALSE;
    } catch (CannotTell e) {
      return Verdict.unknown(e.reason());
    } finally {
      scope.variables().rollBack();
    }
  }

  @Inject
  public final void setCurrentSite(CurrentSite currentSite) {
    this.currentSite = currentSite;
  }

  @Override
  public final void init() throws MessagingException {
    String condition = Objects.requireNonNullElse(getCondition(), "");
    try {
      RuleText text = new RuleText(condition);
      selector = RuleSelector.read(text);
      negated = text.takeWord("not");
      read(text);
      text.expectEnd();
    } catch (BadSyntax e) {
      throw new MessagingException(
          getClass().getSimpleName() + "=" + condition + ": " + e.reason());
    }
  }

  @Override
  public final Collection<MailAddress> match(Mail mail) {
    LoneRun run = new LoneRun(mail);
    if (run.isDone()) {
      return List.of();
    }
    try {
      SmtpScope scope = run.open(Objects.requireNonNull(currentSite).get(getMailetContext()));
      Search search = new Search(scope, run);
      scope.timeline().walk(search);
      run.save(scope);
      return search.found ? mail.getRecipients() : List.of();
    } catch (CannotTell | RuntimeException e) {
      LOG.error("{} failed on {}", getMatcherName(), mail.getName(), e);
      return List.of();
    }
  }

  private final class Search implements MessageTimeline.Listener {
    private final SmtpScope scope;
    private final LoneRun run;
    private boolean found;

    Search(SmtpScope scope, LoneRun run) {
      this.scope = scope;
      this.run = run;
    }

    @Override
    public boolean wants(Moment moment) {
      return selector.covers(moment);
    }

    @Override
    public boolean at(Moment moment) {
      if (selector.header().isEmpty()
          || selector.header().equals(scope.timeline().header().orElseThrow().key())) {
        Verdict verdict = test(scope);
        if (verdict.isUnknown()) {
          run.report(verdict.detail());
        }
        found = verdict.holds();
      }
      return !found;
    }

    @Override
    public void cannotRead(String reason) {
      run.report(reason);
    }
  }
}
