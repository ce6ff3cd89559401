package org.jamespep.james;

import javax.inject.Inject;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.domainlist.api.DomainList;
import org.apache.james.domainlist.api.DomainListException;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.RcptHook;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Goes before James's {@code ValidRcptHandler}, which would refuse PEP's own addresses. */
public final class PepRecipientHook implements RcptHook {
  private static final Logger LOG = LoggerFactory.getLogger(PepRecipientHook.class);

  private final Installation installation;
  private final DomainList domains;

  @Inject
  public PepRecipientHook(Installation installation, DomainList domains) {
    this.installation = installation;
    this.domains = domains;
  }

  @Override
  public HookResult doRcpt(SMTPSession session, MaybeSender sender, MailAddress recipient) {
    try {
      boolean ours =
          installation
              .running()
              .flatMap(server -> server.meantBy(recipient.asString(), sender.asString("")))
              .isPresent();
      // OK skips James's check against relaying, so it is for local domains alone.
      return ours && domains.containsDomain(recipient.getDomain())
          ? HookResult.OK
          : HookResult.DECLINED;
    } catch (DomainListException | RuntimeException e) {
      LOG.error("cannot tell whether {} is an address of PEP's", recipient, e);
      return HookResult.DECLINED;
    }
  }
}
