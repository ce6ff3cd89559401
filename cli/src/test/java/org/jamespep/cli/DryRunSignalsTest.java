package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What `pep test` does about values that come from outside the message. */
class DryRunSignalsTest {
  @TempDir Path account;

  private String test(String rules, String message, String... flags) throws IOException {
    Files.writeString(account.resolve("mailrule"), rules);
    Path file = Files.writeString(account.resolve("a.eml"), message);
    List<String> args =
        new ArrayList<>(
            List.of("test", "--json", "--account", account.toString(), "--ip", "192.0.2.7"));
    args.addAll(List.of(flags));
    args.add(file.toString());
    StringWriter out = new StringWriter();
    assertThat(Pep.commandLine().setOut(new PrintWriter(out)).execute(args.toArray(String[]::new)))
        .isZero();
    return out.toString();
  }

  @Test
  void believesTheVerdictsInTheFile() throws IOException {
    assertThat(test("delete if sascore > 5", "X-Spam-Score: 5.3 (+++++)\n\nHello\n"))
        .contains("\"kept\":false");
  }

  @Test
  void runsNoScannerUnlessToldTo() throws IOException {
    Path mark = account.resolve("asked");
    String scanner = "razorCheck=touch " + mark;

    assertThat(test("delete if razor is yes", "Subject: a\n\nHello\n", "--set", scanner))
        .contains("\"kept\":true", "\"problems\":[]");
    assertThat(mark).doesNotExist();
    assertThat(
            test("delete if razor is yes", "Subject: a\n\nHello\n", "--set", scanner, "--network"))
        .contains("\"kept\":false");
    assertThat(mark).exists();
  }
}
