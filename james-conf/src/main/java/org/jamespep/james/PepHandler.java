package org.jamespep.james;

import java.util.List;
import javax.inject.Inject;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.protocols.api.Response;
import org.apache.james.protocols.api.handler.ConnectHandler;
import org.apache.james.protocols.api.handler.ExtensibleHandler;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.RcptHook;
import org.apache.james.smtpserver.JamesMessageHook;
import org.apache.mailet.Mail;
import org.jamespep.james.smtp.BlacklistHook;
import org.jamespep.james.smtp.SmtpRulesHook;

/**
 * All that PEP does during SMTP or LMTP: the blacklist, quotas, its own addresses and the
 * operator's rules. Goes before James's {@code ValidRcptHandler}.
 */
public final class PepHandler
    implements ConnectHandler<SMTPSession>, RcptHook, JamesMessageHook, ExtensibleHandler {

  private final BlacklistHook blacklist;
  private final PepRecipientHook recipients;
  private final SmtpRulesHook rules;

  @Inject
  PepHandler(
      Installation installation,
      BlacklistHook blacklist,
      PepRecipientHook recipients,
      SmtpRulesHook rules) {
    this.blacklist = blacklist;
    this.recipients = recipients;
    this.rules = rules;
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
    return result.equals(HookResult.DECLINED) ? recipients.resolve(session, mail) : result;
  }

  @Override
  public List<Class<?>> getMarkerInterfaces() {
    return recipients.getMarkerInterfaces();
  }

  @Override
  public void wireExtensions(Class<?> marker, List<?> handlers) {
    recipients.wireExtensions(marker, handlers);
  }
}
