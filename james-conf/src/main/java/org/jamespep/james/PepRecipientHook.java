package org.jamespep.james;

import com.google.inject.Injector;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.core.Username;
import org.apache.james.domainlist.api.DomainList;
import org.apache.james.domainlist.api.DomainListException;
import org.apache.james.protocols.api.handler.ExtensibleHandler;
import org.apache.james.protocols.api.handler.ProtocolHandler;
import org.apache.james.protocols.smtp.SMTPSession;
import org.apache.james.protocols.smtp.hook.HookResult;
import org.apache.james.protocols.smtp.hook.HookReturnCode;
import org.apache.james.protocols.smtp.hook.RcptHook;
import org.apache.james.rrt.api.RecipientRewriteTable;
import org.apache.james.smtpserver.JamesMessageHook;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.james.quota.Quotas;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.text.SubAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts PEP's own addresses and sub-addresses, and defers mail for a mailbox that is over its
 * quota. Goes before James's {@code ValidRcptHandler}, which would refuse the former.
 */
public final class PepRecipientHook implements RcptHook, JamesMessageHook, ExtensibleHandler {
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
  private final Installation installation;
  private final MailetContext context;

  /** James's stock LMTP chain stores mail under the very address, be there such a user or not. */
  private volatile boolean storesAsGiven;

  @Inject
  PepRecipientHook(
      Started<PepServer> pep,
      Started<Quotas> quotas,
      DomainList domains,
      RecipientRewriteTable aliases,
      Installation installation,
      MailetContext context) {
    this.pep = pep;
    this.quotas = quotas;
    this.domains = domains;
    this.installation = installation;
    this.context = context;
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
        james.getInstance(RecipientRewriteTable.class),
        installation,
        james.getInstance(MailetContext.class));
  }

  @Override
  public HookResult doRcpt(SMTPSession session, MaybeSender sender, MailAddress recipient) {
    HookResult unlessFull = HookResult.DECLINED;
    try {
      Optional<PepServer> server = pep.get();
      // OK skips James's check against relaying, so it is for local domains alone.
      if (server.isEmpty() || !domains.containsDomain(recipient.getDomain())) {
        return HookResult.DECLINED;
      }
      if (server.get().meantBy(recipient.asString(), sender.asString("")).isPresent()) {
        return HookResult.OK;
      }
      MailAddress meant =
          storesAsGiven ? recipient : server.get().host().withoutSubAddress(recipient);
      // Even if the quota cannot be checked.
      unlessFull = meant.equals(recipient) ? HookResult.DECLINED : HookResult.OK;
      if (isFull(server.get(), meant)) {
        LOG.info("mail for {} is deferred: the mailbox is over its quota", recipient);
        return MAILBOX_FULL;
      }
    } catch (IOException | CannotTell e) {
      LOG.warn("the quota of {} is not checked: {}", recipient, e.getMessage());
    } catch (DomainListException | RuntimeException e) {
      LOG.error("cannot check the recipient {}", recipient, e);
    }
    return unlessFull;
  }

  /**
   * Where this hook is named by itself, nothing else may resolve the sub-addresses that it took.
   */
  @Override
  public HookResult onMessage(SMTPSession session, Mail mail) {
    return mail.getRecipients().stream()
            .anyMatch(each -> SubAddress.of(each.asString()).isPresent())
        ? resolve(session, mail)
        : HookResult.DECLINED;
  }

  /** Does the work of {@link PepRecipients}, unless that is installed. */
  HookResult resolve(SMTPSession session, Mail mail) {
    Optional<PepServer> server = pep.get();
    if (server.isEmpty() || installation.hasRecipientsMailet()) {
      return HookResult.DECLINED;
    }
    try {
      // James notes the login on the mail only after this hook.
      new GivenRecipients(server.get(), context)
          .resolve(mail, Optional.ofNullable(session.getUsername()).map(Username::asString));
    } catch (MessagingException | RuntimeException e) {
      LOG.error("{}: its recipients cannot be resolved", mail.getName(), e);
      return HookResult.DENYSOFT;
    }
    // OK ends the chain before James spools the mail, which has been sent on already.
    return mail.getRecipients().isEmpty() ? HookResult.OK : HookResult.DECLINED;
  }

  @Override
  public List<Class<?>> getMarkerInterfaces() {
    return List.of(ProtocolHandler.class);
  }

  @Override
  public void wireExtensions(Class<?> marker, List<?> handlers) {
    storesAsGiven =
        handlers.stream()
            .anyMatch(each -> each.getClass().getSimpleName().equals("DataLineLMTPHandler"));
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
