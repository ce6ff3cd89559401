package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SandboxException;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.SmtpSession;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What James makes of its configuration. */
class StartUpIT {
  @ParameterizedTest
  @CsvSource({"acounts, /srv/mail/{user}", "accounts, /srv/mail/{usr}"})
  void aWrongParameterStopsStartUpAndIsNamed(String name, String value) throws IOException {
    Setup setup =
        SharedJames.setup("wrong")
            .installer(ByHand.oneLine("<%1$s>%2$s</%1$s>".formatted(name, value)));
    assertThatThrownBy(() -> Sandbox.start(setup).close())
        .isInstanceOf(SandboxException.class)
        .hasMessageContaining("James did not start")
        .hasMessageMatching(".*\\b" + name + "\\b.*");
  }

  @Test
  void jamesRefusesToStartWithPepOnItsOwnClassPath() throws IOException {
    Setup setup =
        SharedJames.setup("leak")
            .installer(ByHand::jarOnly)
            .jvmOption("-Xbootclasspath/a:" + Build.dropInJar("3.8"));
    assertThatThrownBy(() -> Sandbox.start(setup).close())
        .hasMessageContaining("PEP must not be on James's own class path");
  }

  @Test
  void usersAndRulesOutlastARestart() throws Exception {
    Setup setup =
        SharedJames.setup("restart & <more>, é")
            .smtpHandlers(
                "<handler class='org.apache.james.smtpserver.fastfail.MaxRcptHandler'><maxRcpt>1</maxRcpt></handler>")
            .conf("extensions.properties", "# nothing");
    try (Sandbox first = Sandbox.start(setup)) {
      first.addUser("dora@second.test");
      Files.writeString(first.layout().mailrule("dora@second.test"), "folder if true \"Filed\"");
      try (Sandbox second = first.restart()) {
        byte[] message = "Subject: hello\r\n\r\nHello.\r\n".getBytes(UTF_8);
        second.deliver("", List.of("dora@second.test"), message);
        assertThat(second.mailbox("dora@second.test"))
            .extracting(StoredMail::folder)
            .containsExactly("Filed");
        assertThatThrownBy(() -> second.deliver("", second.users(), message))
            .isInstanceOfSatisfying(
                SmtpSession.Refused.class, e -> assertThat(e.code()).isEqualTo(452));
      }
    }
  }
}
