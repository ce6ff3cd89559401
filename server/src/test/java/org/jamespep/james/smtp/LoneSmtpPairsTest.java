package org.jamespep.james.smtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import java.nio.file.Path;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMailContext;
import org.apache.mailet.base.test.FakeMailetConfig;
import org.apache.mailet.base.test.FakeMatcherConfig;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.smtp.SmtpDiscardMessage;
import org.jamespep.mailets.smtp.SmtpDone;
import org.jamespep.mailets.smtp.SmtpMailet;
import org.jamespep.mailets.smtp.SmtpNdn;
import org.jamespep.mailets.smtp.SmtpReplace;
import org.jamespep.mailets.smtp.SmtpSet;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.smtp.SmtpContains;
import org.jamespep.matchers.smtp.SmtpIf;
import org.jamespep.matchers.smtp.SmtpMatcher;
import org.jamespep.matchers.smtp.SmtpRegex;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SMTP rules' matchers and mailets, each named by itself. */
class LoneSmtpPairsTest {
  private final CurrentSite site = new CurrentSite(Guice.createInjector());
  private Mail mail;

  @BeforeEach
  void setUp(@TempDir Path base) throws Exception {
    Scenario scenario = new Scenario(base);
    site.offer(scenario.server());
    mail = scenario.mail("Subject: cheap pills\n\nbuy now\n");
  }

  private boolean matches(SmtpMatcher matcher, String condition) throws Exception {
    matcher.setCurrentSite(site);
    matcher.init(
        FakeMatcherConfig.builder()
            .matcherName("test")
            .mailetContext(FakeMailContext.defaultContext())
            .condition(condition)
            .build());
    return !matcher.match(mail).isEmpty();
  }

  private void serve(SmtpMailet mailet, String arguments) throws Exception {
    mailet.setCurrentSite(site);
    mailet.init(
        FakeMailetConfig.builder()
            .mailetContext(FakeMailContext.defaultContext())
            .setProperty("arguments", arguments)
            .build());
    mailet.service(mail);
  }

  @Test
  void matchersLookAtTheWholeMail() throws Exception {
    assertThat(matches(new SmtpContains(), "Subject: \"PILL\"")).isTrue();
    assertThat(matches(new SmtpContains(), "Date: NOT \"x\"")).isFalse();
    assertThat(matches(new SmtpRegex(), ">: eregexp:\"^buy\"")).isTrue();
    assertThat(matches(new SmtpIf(), ": NOT IF (1 / 0)")).isFalse();
  }

  @Test
  void variablesPassFromOneToTheNext() throws Exception {
    serve(new SmtpSet(), "$spamlevel += 7");
    assertThat(matches(new SmtpIf(), ": IF ($spamlevel == 7)")).isTrue();
    serve(new SmtpReplace(), "\"Subject: [$spamlevel] $Subject\"");
    assertThat(mail.getMessage().getHeader("Subject")).containsExactly("[7] cheap pills");
    serve(new SmtpDiscardMessage(), "");
    assertThat(mail.getState()).isEqualTo(Mail.GHOST);
  }

  @Test
  void nothingActsAfterDone() throws Exception {
    serve(new SmtpDone(), "");
    serve(new SmtpDiscardMessage(), "");
    assertThat(mail.getState()).isEqualTo(Mail.TRANSPORT);
  }

  @Test
  void mistakesFailAtStartUp() {
    assertThatThrownBy(() -> serve(new SmtpNdn(), "550"))
        .hasMessageContaining("only in rules.MailRules");
    assertThatThrownBy(() -> matches(new SmtpIf(), ": IF (1")).hasMessageContaining("to close");
  }
}
