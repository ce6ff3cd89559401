package org.jamespep.matchers.smtp;

import java.io.IOException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The scope of an SMTP test or action that is named by itself in mailetcontainer.xml. Variables
 * travel from one to the next as attributes of the mail.
 */
public final class LoneRun implements FilterFolder.Complaints {
  private static final Logger LOG = LoggerFactory.getLogger(LoneRun.class);
  private static final String VARIABLE = "org.jamespep.smtp.variable.";
  private static final AttributeName DONE = AttributeName.of("org.jamespep.smtp.done");

  private final Mail mail;

  public LoneRun(Mail mail) {
    this.mail = mail;
  }

  public SmtpScope open(Site site) throws CannotTell {
    Envelope envelope = Envelope.of(mail);
    FilterFiles files =
        FilterFiles.of(site)
            .orElseGet(
                () ->
                    new FilterFiles(
                        site.globalFiles(),
                        () -> {
                          throw new IOException("none is set up");
                        }));
    SmtpScope scope =
        new SmtpScope(
            new SmtpEnvelope(
                envelope.sender(),
                mail.getRecipients().stream().map(MailAddress::asString).toList(),
                envelope.clientIp(),
                mail.getAttribute(Mail.SMTP_HELO)
                    .map(helo -> String.valueOf(helo.getValue().value()))
                    .orElse(""),
                "",
                SmtpEnvelope.isFromLoggedInUser(mail)),
            new MessageView(new MailSource(mail), site.limits()),
            new FilterFolder(files, site.cache(), this),
            site.limits());
    for (Attribute attribute : mail.attributes().toList()) {
      String name = attribute.getName().asString();
      if (name.startsWith(VARIABLE)) {
        Object value = attribute.getValue().value();
        scope
            .variables()
            .set(
                name.substring(VARIABLE.length()),
                value instanceof Number number
                    ? Operand.of(number.longValue())
                    : Operand.of(value.toString()));
      }
    }
    scope.variables().commit();
    return scope;
  }

  public void save(SmtpScope scope) {
    scope
        .variables()
        .plain()
        .forEach(
            (name, value) ->
                mail.setAttribute(
                    new Attribute(
                        AttributeName.of(VARIABLE + name),
                        value instanceof Long number
                            ? AttributeValue.of(number)
                            : AttributeValue.of(value.toString()))));
  }

  public boolean isDone() {
    return mail.getAttribute(DONE).isPresent();
  }

  public void finish() {
    mail.setAttribute(new Attribute(DONE, AttributeValue.of(true)));
  }

  public void report(String problem) {
    LOG.warn("SMTP rule on {}: {}", mail.getName(), problem);
  }

  @Override
  public void badLine(String file, FilterLine.Rejected line) {
    report(file + ":" + line.line().number() + ": " + line.cause().reason());
  }

  @Override
  public void missingList(String name) {
    report("there is no list " + Excerpt.of(name, 100));
  }
}
