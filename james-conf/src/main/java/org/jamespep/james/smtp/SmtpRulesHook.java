package org.jamespep.james.smtp;

import javax.inject.Inject;
import org.apache.james.protocols.api.ProtocolSession;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.HookReturnCode;
import org.apache.james.smtpserver.JamesMessageHook;
import org.apache.mailet.Mail;
import org.jamespep.james.Installation;

/** Runs the operator's rules while the sender waits for the reply to DATA. */
public final class SmtpRulesHook implements JamesMessageHook {
  private final Installation installation;

  @Inject
  public SmtpRulesHook(Installation installation) {
    this.installation = installation;
  }

  @Override
  public HookResult onMessage(SMTPSession session, Mail mail) {
    var client =
        new Screening.Client(
            session.getRemoteAddress().getAddress().getHostAddress(),
            session
                .getAttachment(SMTPSession.CURRENT_HELO_NAME, ProtocolSession.State.Connection)
                .orElse(""),
            session.getLocalAddress().getAddress().getHostAddress(),
            session.getUsername() != null,
            /* connected= */ true);
    Screening.Fate fate =
        Screening.in(installation)
            .map(screening -> screening.screen(mail, client))
            .orElse(new Screening.Passed());
    if (fate instanceof Screening.Refused refused) {
      return reply(
          refused.code() < 500 ? HookReturnCode.denySoft() : HookReturnCode.deny(),
          refused.code(),
          refused.text());
    }
    // OK ends the chain before James spools the mail. The text is James's own for mail it takes.
    return fate instanceof Screening.Discarded
        ? reply(HookReturnCode.ok(), 250, "2.6.0 Message received")
        : HookResult.DECLINED;
  }

  private static HookResult reply(HookReturnCode action, int code, String text) {
    return HookResult.builder()
        .hookReturnCode(action)
        .smtpReturnCode(Integer.toString(code))
        .smtpDescription(text)
        .build();
  }
}
