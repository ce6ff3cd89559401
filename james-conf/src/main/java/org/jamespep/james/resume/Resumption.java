package org.jamespep.james.resume;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;
import org.apache.mailet.MailetContext;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.Internal;
import org.jamespep.james.resume.Processors.Pair;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.ResumePoint;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes a mail for one user through the rest of James's processors, from where PEP stands.
 *
 * @param rules the class of the mailet that runs users' rules
 * @param leadsAway whether James now forwards an address with no local copy
 */
@Internal
public record Resumption(
    Processors processors,
    MailetContext context,
    Class<? extends Mailet> rules,
    Predicate<MailAddress> leadsAway) {
  private static final Logger LOG = LoggerFactory.getLogger(Resumption.class);

  /** More than any way from {@code root} to a mailbox that is not a circle. */
  private static final int MAX_PROCESSORS = 200;

  void deliver(Mail mail) throws MessagingException {
    Optional<ResumePoint> point = ResumePoint.on(mail);
    if (point.filter(at -> at.mailetClass().equals(rules.getName())).isPresent()
        && mail.getRecipients().stream().anyMatch(leadsAway)) {
      // The user has been renamed, say, while the mail waited.
      context.sendMail(mail, Mail.DEFAULT);
      return;
    }
    if (point.isPresent()) {
      List<Pair> pairs = processors.pairsOf(point.get().processor());
      for (int i = 0; i < pairs.size(); i++) {
        if (pairs.get(i).mailet().getClass().getName().equals(point.get().mailetClass())) {
          mail.setState(point.get().processor());
          run(mail, pairs.subList(i, pairs.size()));
          return;
        }
      }
    }
    if (!findDelivery(mail)) {
      LOG.warn("{}: no way leads to PepRules or LocalDelivery, so it starts anew", mail.getName());
      context.sendMail(mail, Mail.DEFAULT);
    }
  }

  /**
   * For mail that has no place to go on from, such as a notice. It follows the operator's routing
   * from {@code root}, and leaves out whatever else comes before PepRules or LocalDelivery.
   */
  private boolean findDelivery(Mail mail) throws MessagingException {
    mail.setState(Mail.DEFAULT);
    for (int visited = 0; visited < MAX_PROCESSORS; visited++) {
      String processor = mail.getState();
      List<Pair> pairs = processors.pairsOf(processor);
      for (int i = 0; mail.getState().equals(processor); i++) {
        if (i == pairs.size()) {
          return false;
        }
        Mailet mailet = pairs.get(i).mailet();
        if (delivers(mailet) && !matched(pairs.get(i), mail).isEmpty()) {
          run(mail, pairs.subList(i, pairs.size()));
          return true;
        }
        if (isOnTheWay(mailet) && !matched(pairs.get(i), mail).isEmpty()) {
          mailet.service(mail);
        }
      }
      if (mail.getState().equals(Mail.GHOST)) {
        return true;
      }
    }
    return false;
  }

  private boolean delivers(Mailet mailet) {
    return rules.isInstance(mailet) || mailet.getClass().getName().endsWith("LocalDelivery");
  }

  /** PEP's own mailets are rules, which thawed mail meets again. */
  private static boolean isOnTheWay(Mailet mailet) {
    return mailet instanceof PepMailet
        || Set.of("ToProcessor", "AddDeliveredToHeader")
            .contains(mailet.getClass().getSimpleName());
  }

  /** Does what James does with the last pairs of the mail's processor. */
  private void run(Mail mail, List<Pair> pairs) throws MessagingException {
    String processor = mail.getState();
    for (int i = 0; i < pairs.size() && mail.getState().equals(processor); i++) {
      Collection<MailAddress> matched = matched(pairs.get(i), mail);
      if (!matched.isEmpty() && !matched.containsAll(mail.getRecipients())) {
        splitOff(mail, matched, pairs.subList(i, pairs.size()));
      } else if (!matched.isEmpty()) {
        serve(pairs.get(i).mailet(), mail);
      }
    }
    if (mail.getState().equals(processor)) {
      LOG.warn("{} has reached the end of the processor {}", mail.getName(), processor);
    } else if (!mail.getState().equals(Mail.GHOST)) {
      processors.container().service(mail);
    }
  }

  /** A mailet after PEP's has added recipients, and a matcher tells them apart. */
  private void splitOff(Mail mail, Collection<MailAddress> matched, List<Pair> pairs)
      throws MessagingException {
    Mail copy = mail.duplicate();
    try {
      copy.setState(mail.getState());
      copy.setRecipients(matched);
      run(copy, pairs);
    } finally {
      LifecycleUtil.dispose(copy);
    }
    Commit.drop(mail, Set.copyOf(matched));
  }

  private static Collection<MailAddress> matched(Pair pair, Mail mail) throws MessagingException {
    try {
      return Objects.requireNonNullElse(pair.matcher().match(mail), List.of());
    } catch (MessagingException | RuntimeException e) {
      String choice = choice(pair.mailet(), "onMatchException");
      if (choice.equals("matchall") || choice.equals("nomatch")) {
        LOG.warn("{}: a matcher failed, which counts as {}", mail.getName(), choice, e);
        return choice.equals("matchall") ? mail.getRecipients() : List.of();
      }
      throw e;
    }
  }

  private static void serve(Mailet mailet, Mail mail) throws MessagingException {
    try {
      mailet.service(mail);
    } catch (MessagingException | RuntimeException e) {
      String choice = choice(mailet, "onMailetException");
      if (choice.equals("propagate")) {
        throw e;
      }
      LOG.error("{}: {} failed", mail.getName(), mailet.getClass().getSimpleName(), e);
      if (!choice.equals("ignore")) {
        mail.setErrorMessage(e.toString());
        mail.setState(choice);
      }
    }
    if (mail.getRecipients().isEmpty()) {
      mail.setState(Mail.GHOST);
    }
  }

  /** What the operator wants after a fault. James 3.9 has parameters only on GenericMailet. */
  private static String choice(Mailet mailet, String parameter) {
    return mailet instanceof GenericMailet generic
        ? generic.getInitParameter(parameter, Mail.ERROR).strip().toLowerCase(Locale.ROOT)
        : Mail.ERROR;
  }
}
