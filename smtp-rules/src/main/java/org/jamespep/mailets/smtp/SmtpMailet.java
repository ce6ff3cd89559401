package org.jamespep.mailets.smtp;

import java.util.Objects;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.delivery.HiddenCopy;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.smtp.FilterFolder;
import org.jamespep.matchers.smtp.LoneRun;
import org.jamespep.matchers.smtp.RuleText;
import org.jamespep.matchers.smtp.SmtpScope;
import org.jamespep.matchers.smtp.UnsetVariable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The action of an SMTP rule. The compiled rules call {@link #decide}. Named by itself in
 * mailetcontainer.xml, it takes what follows its keyword as {@code <arguments>}, and acts at once.
 */
public abstract class SmtpMailet extends GenericMailet {
  private static final Logger LOG = LoggerFactory.getLogger(SmtpMailet.class);

  private @Nullable CurrentSite currentSite;

  /** Reads what follows the keyword. */
  public void read(RuleText text) throws BadSyntax {}

  /** Adds to the decision or sets variables, and changes nothing else. */
  protected abstract void act(SmtpScope scope, SmtpDecision decision)
      throws CannotTell, UnsetVariable;

  /**
   * Whether it has a meaning outside a rule file, where no client waits and no header is current.
   */
  protected boolean worksAlone() {
    return true;
  }

  /**
   * Does all of the action or none of it.
   *
   * @return false if it read an unset variable, and so did nothing
   */
  public final boolean decide(SmtpScope scope, SmtpDecision decision) throws CannotTell {
    try {
      act(scope, decision);
      scope.variables().commit();
      return true;
    } catch (UnsetVariable e) {
      return false;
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
    try {
      if (!worksAlone()) {
        throw new BadSyntax("this action works only in " + FilterFolder.MAIL_RULES);
      }
      XmlParameters given = XmlParameters.of(getMailetConfig());
      RuleText text = given.read("arguments", RuleText::new).orElseGet(() -> new RuleText(""));
      given.rejectUnread();
      read(text);
      text.expectEnd();
    } catch (BadSyntax e) {
      throw new MessagingException(getClass().getSimpleName() + ": " + e.reason());
    }
  }

  @Override
  public final void service(Mail mail) {
    LoneRun run = new LoneRun(mail);
    if (run.isDone()) {
      return;
    }
    try {
      Site site = Objects.requireNonNull(currentSite).get(getMailetContext());
      SmtpScope scope = run.open(site);
      scope.timeline().skipToEnd();
      SmtpDecision decision = new SmtpDecision(site.limits());
      decide(scope, decision);
      run.save(scope);
      carryOut(decision, mail, (Server) site);
      if (scope.variables().saysJunk()) {
        Junk.MARKED.putOn(mail);
      }
      if (decision.isDone()) {
        run.finish();
      }
      if (decision.isDiscarded(scope.variables())) {
        LOG.info(
            "{} from <{}> for {}: not kept; discarded by {}",
            mail.getName(),
            mail.getMaybeSender().asString(""),
            mail.getRecipients(),
            getClass().getSimpleName());
        mail.setState(Mail.GHOST);
      }
    } catch (CannotTell | MessagingException | RuntimeException e) {
      LOG.error(
          "{} failed on {}; the message is kept", getClass().getSimpleName(), mail.getName(), e);
    }
  }

  private void carryOut(SmtpDecision decision, Mail mail, Server server)
      throws MessagingException, CannotTell {
    for (Header header : decision.removed()) {
      mail.getMessage().removeHeader(header.name());
    }
    for (SmtpDecision.AddedHeader header : decision.added()) {
      mail.getMessage().addHeader(header.name(), HeaderText.encode(header.name(), header.value()));
    }
    for (String address : decision.bcc()) {
      MailAddress copy = new MailAddress(address);
      if (!getMailetContext().isLocalEmail(copy)) {
        throw new CannotTell(address + " is not a local address");
      }
      HiddenCopy.add(mail, copy, server);
    }
  }
}
