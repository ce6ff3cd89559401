package org.jamespep.james.signals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.CharacterReferences;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.Links;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Amount;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds {@code X-PARENTAL-Score} to a message whose words and links are unfit for children. */
public final class ParentalScore extends GenericMailet {
  private static final Logger LOG = LoggerFactory.getLogger(ParentalScore.class);
  private static final String HEADER = "X-PARENTAL-Score";
  private static final String STANDARD_LIST = "parental.words";
  private static final long STANDARD_THRESHOLD = 100;
  private static final int HTML_CHARS = 1 << 20;

  private final CurrentSite currentSite;
  private String list = STANDARD_LIST;
  private long threshold = STANDARD_THRESHOLD;

  @Inject
  public ParentalScore(CurrentSite currentSite) {
    this.currentSite = currentSite;
  }

  @Override
  public void init() throws MessagingException {
    try {
      XmlParameters given = XmlParameters.of(getMailetConfig());
      list = given.read("list", name -> name).orElse(STANDARD_LIST);
      threshold = given.read("threshold", Amount::parse).orElse(STANDARD_THRESHOLD);
      given.rejectUnread();
    } catch (BadSyntax e) {
      throw new MessagingException("ParentalScore: " + e.reason());
    }
  }

  /** Throws nothing: James would send the mail to its error processor. */
  @Override
  public void service(Mail mail) {
    try {
      Site site = currentSite.get(getMailetContext());
      VerdictHeaders.removeUntrusted(mail, site, HEADER);
      WeightedWords words =
          site.cache()
              .get(site.globalFiles(), list, WeightedWords.READER)
              .orElseThrow(() -> new IOException("there is no global file " + list));
      long score = score(Arrival.of(mail, site), words);
      String value = Long.toString(score);
      if (score > threshold && !value.equals(mail.getMessage().getHeader(HEADER, ","))) {
        mail.getMessage().setHeader(HEADER, value);
      }
    } catch (IOException | MessagingException | RuntimeException e) {
      LOG.warn("{}: no parental score: {}", mail.getName(), e.toString());
    }
  }

  private static long score(Arrival arrival, WeightedWords words) {
    MessageView message = arrival.message().asFarAsRead();
    List<String> texts = new ArrayList<>();
    Set<String> hosts = new HashSet<>();
    try {
      for (Header subject : message.headers("subject")) {
        texts.add(subject.text().value());
      }
      texts.add(message.fulltext().value());
      int room = HTML_CHARS;
      for (Part part : message.parts()) {
        if (part.isHtml() && room > 0) {
          String html = part.text(room);
          room -= html.length();
          hosts.addAll(Links.hostsIn(CharacterReferences.decode(html, true)));
        }
      }
    } catch (CannotTell e) {
      LOG.warn("{}: the parental score is of a part only: {}", arrival.envelope().id(), e.reason());
    }
    texts.forEach(text -> hosts.addAll(Links.hostsIn(text)));
    return words.score(texts, hosts);
  }
}
