package org.jamespep.james.learning;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.james.known.Correspondents;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.bayes.Trainer;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.bayes.Example;
import org.jamespep.matchers.bayes.Label;
import org.jamespep.matchers.bayes.Tokens;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives lessons to one account's Bayesian filter and to its list of known senders. */
record Teacher(PepServer server, Account account, Correspondents correspondents) {
  private static final Logger LOG = LoggerFactory.getLogger(Teacher.class);

  /**
   * What the lessons of one message come to.
   *
   * @param senders whether each of these addresses is to be known
   */
  record Reading(Optional<Example> example, Map<String, Boolean> senders) {}

  Reading read(MessageView message, Set<Lesson> lessons) throws CannotTell, IOException {
    Map<String, Boolean> senders = new LinkedHashMap<>();
    Optional<String> author = KnownList.authorOf(message);
    if (author.isPresent()
        && lessons.contains(Lesson.RECIPIENTS)
        && IsKnown.isOwn(server, account, author.get())
        && correspondents.collectsFor(account)) {
      new KnownSenders(server, account).recipientsOf(message).forEach(to -> senders.put(to, true));
    }
    if (lessons.contains(Lesson.AUTHOR) || lessons.contains(Lesson.STRANGER)) {
      author.ifPresent(from -> senders.put(from, lessons.contains(Lesson.AUTHOR)));
    }
    if (!lessons.contains(Lesson.JUNK) && !lessons.contains(Lesson.GOOD)) {
      return new Reading(Optional.empty(), senders);
    }
    Label label = lessons.contains(Lesson.JUNK) ? Label.SPAM : Label.HAM;
    return new Reading(Optional.of(new Example(Tokens.of(message), label)), senders);
  }

  /** Here and below, later readings overrule earlier ones, and a fault loses only these lessons. */
  void train(List<Reading> readings) {
    List<Example> examples = readings.stream().flatMap(each -> each.example().stream()).toList();
    try {
      if (!examples.isEmpty()) {
        new Trainer(server.filesOf(account), server.cache()).learn(examples);
      }
    } catch (IOException e) {
      LOG.warn("the Bayesian filter of {} cannot learn: {}", account.address(), e.getMessage());
    }
  }

  /** It asks the server about each new address, so call it without the account's lock. */
  void changeKnown(List<Reading> readings) {
    // By key, since an address has several spellings.
    Map<String, Map.Entry<String, Boolean>> latest = new LinkedHashMap<>();
    readings.stream()
        .flatMap(reading -> reading.senders().entrySet().stream())
        .forEach(said -> KnownList.keyOf(said.getKey()).ifPresent(key -> latest.put(key, said)));
    try {
      KnownSenders known = new KnownSenders(server, account);
      known.remove(those(latest.values(), false));
      known
          .add(those(latest.values(), true))
          .refusal()
          .ifPresent(why -> LOG.info("{} gets no more known senders: {}", account.address(), why));
    } catch (IOException e) {
      LOG.warn("the known senders of {} cannot change: {}", account.address(), e.getMessage());
    }
  }

  private static List<String> those(Collection<Map.Entry<String, Boolean>> senders, boolean known) {
    return senders.stream()
        .filter(said -> said.getValue() == known)
        .map(Map.Entry::getKey)
        .toList();
  }
}
