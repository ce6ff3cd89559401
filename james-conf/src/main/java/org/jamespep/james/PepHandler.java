package org.jamespep.james;

import java.util.Optional;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.protocols.api.Response;
import org.apache.james.protocols.api.handler.ConnectHandler;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.RcptHook;
import org.apache.james.smtpserver.JamesMessageHook;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.smtp.BlacklistHook;
import org.jamespep.james.smtp.SmtpRulesHook;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that PEP does during SMTP or LMTP: the blacklist, quotas, its own addresses and the
 * operator's rules. Goes before James's {@code ValidRcptHandler}.
 */
public final class PepHandler implements ConnectHandler<SMTPSession>, RcptHook, JamesMessageHook {
  private static final Logger LOG = LoggerFactory.getLogger(PepHandler.class);

  private final Started<PepServer> pep;
  private final Installation installation;
  private final BlacklistHook blacklist;
  private final PepRecipientHook recipients;
  private final SmtpRulesHook rules;
  private final MailetContext context;

  @Inject
  PepHandler(
      Started<PepServer> pep,
      Installation installation,
      BlacklistHook blacklist,
      PepRecipientHook recipients,
      SmtpRulesHook rules,
      MailetContext context) {
    this.pep = pep;
    this.installation = installation;
    this.blacklist = blacklist;
    this.recipients = recipients;
    this.rules = rules;
    this.context = context;
    installation.noteHandler();
  }

  @Override
  public Response onConnect(SMTPSession session) {
    return blacklist.onConnect(session);
  }

  @Override
  public HookResult doRcpt(SMTPSession session, MaybeSender sender, MailAddress recipient) {
    return recipients.doRcpt(session, sender, recipient);
  }

  @Override
  public HookResult onMessage(SMTPSession session, Mail mail) {
    HookResult result = rules.onMessage(session, mail);
    Optional<PepServer> server = pep.get();
    if (!result.equals(HookResult.DECLINED)
        || server.isEmpty()
        || installation.hasRecipientsMailet()) {
      return result;
    }
    try {
      new GivenRecipients(server.get(), context).resolve(mail);
    } catch (MessagingException | RuntimeException e) {
      LOG.error("{}: its recipients cannot be resolved", mail.getName(), e);
      return HookResult.DENYSOFT;
    }
    // OK ends the chain before James spools the mail, which has been sent on already.
    return mail.getRecipients().isEmpty() ? HookResult.OK : HookResult.DECLINED;
  }
}
