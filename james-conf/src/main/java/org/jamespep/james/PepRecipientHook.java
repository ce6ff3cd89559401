package org.jamespep.james;

import com.google.inject.Injector;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.domainlist.api.DomainList;
import org.apache.james.domainlist.api.DomainListException;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.HookReturnCode;
import org.apache.james.protocols.smtp.hook.RcptHook;
import org.apache.james.rrt.api.RecipientRewriteTable;
import org.jamespep.james.quota.Quotas;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.CannotTell;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts PEP's own addresses, and defers mail for a mailbox that is over its quota. Goes before
 * James's {@code ValidRcptHandler}, which would refuse the former.
 */
public final class PepRecipientHook implements RcptHook {
  private static final Logger LOG = LoggerFactory.getLogger(PepRecipientHook.class);
  private static final HookResult MAILBOX_FULL =
      HookResult.builder()
          .hookReturnCode(HookReturnCode.denySoft())
          .smtpReturnCode("452")
          .smtpDescription("4.2.2 Mailbox full, try again later")
          .build();

  private final Started<PepServer> pep;
  private final Started<Quotas> quotas;
  private final DomainList domains;
  private final Aliases aliases;

  @Inject
  PepRecipientHook(
      Started<PepServer> pep,
      Started<Quotas> quotas,
      DomainList domains,
      RecipientRewriteTable aliases) {
    this.pep = pep;
    this.quotas = quotas;
    this.domains = domains;
    this.aliases = new Aliases(Optional.of(aliases));
  }

  /**
   * @deprecated James makes this class, with the other constructor.
   */
  @Deprecated
  public PepRecipientHook(Installation installation, DomainList domains, Injector james) {
    this(
        new Started<>(installation, PepServer.class),
        new Started<>(installation, Quotas.class),
        domains,
        james.getInstance(RecipientRewriteTable.class));
  }

  @Override
  public HookResult doRcpt(SMTPSession session, MaybeSender sender, MailAddress recipient) {
    try {
      Optional<PepServer> server = pep.get();
      // OK skips James's check against relaying, so it is for local domains alone.
      if (server.isEmpty() || !domains.containsDomain(recipient.getDomain())) {
        return HookResult.DECLINED;
      }
      if (server.get().meantBy(recipient.asString(), sender.asString("")).isPresent()) {
        return HookResult.OK;
      }
      if (isFull(server.get(), recipient)) {
        LOG.info("mail for {} is deferred: the mailbox is over its quota", recipient);
        return MAILBOX_FULL;
      }
    } catch (IOException | CannotTell e) {
      LOG.warn("the quota of {} is not checked: {}", recipient, e.getMessage());
    } catch (DomainListException | RuntimeException e) {
      LOG.error("cannot check the recipient {}", recipient, e);
    }
    return HookResult.DECLINED;
  }

  /** One full mailbox must not hold up the other members of a group. */
  private boolean isFull(PepServer server, MailAddress recipient)
      throws IOException, CannotTell, DomainListException {
    List<MailAddress> targets = aliases.targetsOf(recipient).stream().distinct().toList();
    MailAddress mailbox = targets.isEmpty() ? recipient : targets.get(0);
    return targets.size() <= 1
        && (targets.isEmpty() || domains.containsDomain(mailbox.getDomain()))
        && quotas.get().orElseThrow().isOver(server.account(mailbox.asString()));
  }
}
