package org.jamespep.james.smtp;

import java.util.List;
import javax.inject.Inject;
import org.apache.james.protocols.api.ProtocolSession;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.HookReturnCode;
import org.apache.james.smtpserver.JamesMessageHook;
import org.apache.mailet.Mail;
import org.jamespep.james.Installation;
import org.jamespep.james.Started;
import org.jamespep.matchers.dns.Receipt;
import org.jamespep.matchers.message.EightBitHeaders;

/** Runs the operator's rules while the sender waits for the reply to DATA. */
public final class SmtpRulesHook implements JamesMessageHook {
  private final Started<Screening> screening;

  @Inject
  SmtpRulesHook(Started<Screening> screening) {
    this.screening = screening;
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public SmtpRulesHook(Installation installation) {
    this(new Started<>(installation, Screening.class));
  }

  @Override
  public HookResult onMessage(SMTPSession session, Mail mail) {
    // Over LMTP, James delivers the mail whatever a hook answers.
    boolean answerCounts = !session.getConfiguration().getClass().getName().contains("LMTP");
    var client =
        new Screening.Client(
            session.getRemoteAddress().getAddress().getHostAddress(),
            session
                .getAttachment(SMTPSession.CURRENT_HELO_NAME, ProtocolSession.State.Connection)
                .orElse(""),
            session.getLocalAddress().getAddress().getHostAddress(),
            session.getUsername() != null,
            /* connected= */ answerCounts);
    Receipt.noteOn(mail, client.ip(), client.helo(), client.authenticated());
    EightBitHeaders.noteOn(mail);
    Screening.Fate fate =
        screening.get().map(rules -> rules.screen(mail, client)).orElse(new Screening.Passed());
    if (fate instanceof Screening.Refused refused) {
      return reply(
          refused.code() < 500 ? HookReturnCode.denySoft() : HookReturnCode.deny(),
          refused.code(),
          refused.text());
    }
    if (!(fate instanceof Screening.Discarded)) {
      return HookResult.DECLINED;
    }
    mail.setRecipients(List.of());
    // OK ends the chain before James spools the mail. The text is James's own for mail it takes.
    return reply(HookReturnCode.ok(), 250, "2.6.0 Message received");
  }

  private static HookResult reply(HookReturnCode action, int code, String text) {
    return HookResult.builder()
        .hookReturnCode(action)
        .smtpReturnCode(Integer.toString(code))
        .smtpDescription(text)
        .build();
  }
}
