package org.jamespep.matchers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMatcher;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.MemoryAttribute;
import org.jamespep.matchers.scope.Origin;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.DollarGuard;
import org.jamespep.matchers.text.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A test of the PEP language. A compiled chain calls {@link #test}; James calls {@link #match} on
 * one that is named in mailetcontainer.xml, which runs the same test for each recipient.
 */
public abstract class PepMatcher extends GenericMatcher {
  private static final Logger LOG = LoggerFactory.getLogger(PepMatcher.class);

  private static final char COPY_MARK = '!';

  /** Half of what James allows, which leaves room for the mailets that follow. */
  private static final int MAX_COPY_MARKS = 4;

  private @Nullable CurrentSite currentSite;
  private boolean negated;

  /** Whether the test holds before any negation. */
  protected abstract Verdict evaluate(Scope scope);

  /** Reads what follows the {@code =} and any {@code not} in a {@code match} attribute. */
  public abstract void read(Words condition) throws BadSyntax;

  /** The files that it reads. Checks, exports and the editor know of no others. */
  public List<FileUse> fileUses() {
    return List.of();
  }

  /** The tests that it is made of, from the left. */
  @Internal
  public List<PepMatcher> plainTerms() {
    return List.of(this);
  }

  /** Whether it is sure to hold for every message, negation included. */
  public boolean isAlwaysTrue() {
    return false;
  }

  /** Whether its condition is one that no message can meet, negation included. */
  public boolean isNeverTrue() {
    return false;
  }

  public final Verdict test(Scope scope) {
    return evaluate(scope).negatedIf(negated);
  }

  public final void negate() {
    negated = !negated;
  }

  public final boolean isNegated() {
    return negated;
  }

  @Inject
  public final void setCurrentSite(CurrentSite currentSite) {
    this.currentSite = currentSite;
  }

  @Override
  public final void init() throws MessagingException {
    String condition = Objects.requireNonNullElse(getCondition(), "");
    try {
      readCondition(condition);
    } catch (BadSyntax e) {
      throw new MessagingException(
          getClass().getSimpleName() + "=" + condition + ": " + e.reason());
    }
  }

  /** Reads all that follows the {@code =} in a {@code match} attribute. */
  public final void readCondition(String condition) throws BadSyntax {
    Words words = new Words(DollarGuard.remove(condition));
    negated = words.take("not");
    read(words);
    words.expectEnd();
  }

  @Override
  public final Collection<MailAddress> match(Mail mail) throws MessagingException {
    Site site = Objects.requireNonNull(currentSite).get(getMailetContext());
    Arrival arrival = Arrival.of(mail, site);
    List<MailAddress> matched = new ArrayList<>();
    for (MailAddress recipient : mail.getRecipients()) {
      try {
        Memory memory = MemoryAttribute.load(mail, recipient);
        if (!memory.finished()) {
          if (holds(arrival, mail, recipient, memory)) {
            matched.add(recipient);
          }
          MemoryAttribute.save(memory, mail, recipient);
        }
      } catch (IOException e) {
        throw new MessagingException("cannot carry PEP's state on " + mail.getName(), e);
      }
    }
    if (!matched.isEmpty() && matched.size() < mail.getRecipients().size()) {
      allowSplit(mail);
    }
    return matched;
  }

  /**
   * James takes the matched recipients off the mail, and then fails to copy it for them if its name
   * shows eight earlier copies. Splitting cannot be the loop it fears: each copy has fewer
   * recipients.
   */
  private static void allowSplit(Mail mail) {
    if (mail.getName().chars().filter(each -> each == COPY_MARK).count() >= MAX_COPY_MARKS) {
      // The new name no longer leads back to the first.
      Origin.carry(mail, mail);
      mail.setName(mail.getName().replace(COPY_MARK, '_'));
    }
  }

  private boolean holds(Arrival arrival, Mail mail, MailAddress recipient, Memory memory) {
    Verdict verdict;
    try {
      verdict = test(Scope.of(arrival, mail, recipient, memory));
    } catch (RuntimeException e) {
      LOG.error("{} failed on {} for {}", getMatcherName(), mail.getName(), recipient, e);
      verdict = Verdict.unknown("a fault in the server");
    }
    if (verdict.isUnknown()) {
      LOG.warn(
          "{} cannot tell on {} for {}: {}",
          getMatcherName(),
          mail.getName(),
          recipient,
          verdict.detail());
      memory.doubt();
      Untold.note(this, memory);
    }
    return verdict.holds();
  }
}
