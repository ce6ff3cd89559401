package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Setup;

/** Installs PEP as the manual tells an operator to by hand, or as it did for 0.1.0. */
final class ByHand {
  private static final String RULES =
      "<mailet match=\"$1\" class=\"org.jamespep.james.PepRules\">%s</mailet>\n$0";
  private static final String LOCAL_DELIVERY = "<mailet match=\"(\\w+)\" class=\"LocalDelivery\"/>";
  private static final String VALID_RCPT = "<handler class=\"[\\w.]+ValidRcptHandler\"/>";

  private ByHand() {}

  static void jarOnly(Path james) throws IOException {
    Files.copy(
        Build.dropInJar("3.8"),
        Files.createDirectories(james.resolve("extensions-jars")).resolve("pep-james-3.8.jar"),
        StandardCopyOption.REPLACE_EXISTING);
  }

  static Setup.Installer oneLine(String settings) {
    return james -> {
      jarOnly(james);
      edit(james, "mailetcontainer.xml", LOCAL_DELIVERY, RULES.formatted(settings));
    };
  }

  static Setup.Installer threeLines(String settings) {
    return james -> {
      oneLine(settings).into(james);
      edit(
          james,
          "smtpserver.xml",
          VALID_RCPT,
          "<handler class=\"org.jamespep.james.PepHandler\"/>\n$0");
      edit(
          james,
          "webadmin.properties",
          "#extensions.routes=",
          "extensions.routes=org.jamespep.james.PepRoutes");
    };
  }

  /** The recipient hook, and nothing else that sees recipients, also in LMTP's stock chain. */
  static void recipientHookOnly(Path james) throws IOException {
    String hook = "<handler class=\"org.jamespep.james.PepRecipientHook\"/>";
    oneLine("").into(james);
    edit(james, "smtpserver.xml", VALID_RCPT, hook + "\n$0");
    edit(james, "lmtpserver.xml", "<handlerchain>", "$0" + hook);
  }

  /** With every class that 0.1.0 had. */
  static Setup.Installer asForFirstRelease(String settings) {
    return james -> {
      oneLine(settings).into(james);
      edit(
          james,
          "mailetcontainer.xml",
          "<mailet match=\"All\" class=\"RecipientRewriteTable\">",
          "<mailet match=\"All\" class=\"org.jamespep.james.PepRecipients\"/>\n$0");
      edit(
          james,
          "smtpserver.xml",
          VALID_RCPT,
          """
          <handler class="org.jamespep.james.PepRecipientHook"/>
          $0
          <handler class="org.jamespep.james.smtp.BlacklistHook"/>
          <handler class="org.jamespep.james.smtp.SmtpRulesHook"/>""");
      edit(
          james,
          "webadmin.properties",
          "#extensions.routes=",
          "extensions.routes=org.jamespep.james.smtp.BlacklistRoutes,org.jamespep.james.holding.HeldMailRoutes,org.jamespep.james.admin.AdminRoutes");
    };
  }

  private static void edit(Path james, String name, String pattern, String replacement)
      throws IOException {
    Path file = james.resolve("conf").resolve(name);
    String text = Files.readString(file);
    assertThat(text).containsPattern(pattern);
    Files.writeString(file, text.replaceAll(pattern, replacement));
  }
}
