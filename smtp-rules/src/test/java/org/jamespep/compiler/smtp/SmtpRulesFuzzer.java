package org.jamespep.compiler.smtp;

import static org.assertj.core.api.Assertions.assertThat;

import org.jamespep.compiler.Diagnostic;
import org.jamespep.matchers.smtp.FilterLine;

/** Any bytes can be read as SMTP rules, and each bad line has a reason. */
public final class SmtpRulesFuzzer {
  private SmtpRulesFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    for (FilterLine.Rejected bad : SmtpRuleFile.FORMAT.read("rules.MailRules", input).rejected()) {
      Diagnostic error = Diagnostic.error(bad.line().number(), bad.line().source(), bad.cause());
      assertThat(error.message()).isNotBlank();
      assertThat(error.render("rules")).startsWith("rules:" + error.line() + ":");
    }
  }
}
