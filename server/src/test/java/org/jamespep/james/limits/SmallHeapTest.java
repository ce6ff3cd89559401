package org.jamespep.james.limits;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.james.core.MailAddress;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageSource;
import org.apache.james.server.core.MimeMessageWrapper;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worst messages are decided and committed in a JVM with a 256 MB heap. */
class SmallHeapTest {
  @Test
  void eachEndsWithTheRightOutcome(@TempDir Path folder) throws Exception {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(child.waitFor(5, TimeUnit.MINUTES)).as("the child has ended").isTrue();
      assertThat(child.exitValue()).as(Files.readString(output)).isZero();
      System.out.print(Files.readString(output));
    } finally {
      child.destroyForcibly();
    }
  }

  /** Like James's spool, it keeps the message on disk. */
  private record Spooled(Path file) implements MimeMessageSource {
    @Override
    public String getSourceId() {
      return file.toString();
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return Files.newInputStream(file);
    }
  }

  static final class Child {
    private Child() {}

    public static void main(String[] args) throws Exception {
      Path folder = Path.of(args[0]);
      Scenario scenario = new Scenario(folder);
      large(scenario, folder.resolve("large.eml"));
      nested(scenario, folder.resolve("nested.eml"));
      backtracking(scenario, folder.resolve("backtracking.eml"));
    }

    private static void large(Scenario scenario, Path file) throws Exception {
      try (Writer out = Files.newBufferedWriter(file, US_ASCII)) {
        out.write("Subject: large\r\n\r\nfirst\r\n");
        for (int i = 0; i < 1_000_000; i++) {
          out.write("some text ".repeat(10) + "\r\n");
        }
        out.write("last\r\n");
      }
      scenario.rules(
          """
          score if body contains first 1
          score if bottom contains last 10
          score if fulltext regex "first\\s+some" 100
          score if lines > 1000000 1000
          save if true box
          """);
      Outcome outcome = deliver(scenario, file);
      assertThat(outcome.problems()).isEmpty();
      assertThat(outcome.score()).isEqualTo(1111);
      assertThat(outcome.kept()).isFalse();
      assertThat(Files.size(scenario.path(ALICE, "box"))).isGreaterThan(101_000_000);
    }

    private static void nested(Scenario scenario, Path file) throws Exception {
      try (Writer out = Files.newBufferedWriter(file, US_ASCII)) {
        for (int i = 0; i < 5000; i++) {
          out.write(
              "Content-Type: multipart/mixed; boundary=b%dx\r\n\r\n--b%dx\r\n".formatted(i, i));
        }
        out.write("\r\ncore\r\n");
      }
      scenario.rules("delete if not fulltext contains core\ndelete if true");
      assertKeptFor("(maxMimeDepth)", deliver(scenario, file));
    }

    private static void backtracking(Scenario scenario, Path file) throws Exception {
      Files.writeString(file, "Subject: " + "a".repeat(900) + "!\r\n\r\n");
      scenario.rules("delete if not subject regex \"^(a+)+\\1$\"");
      assertKeptFor("(maxMatchingMillis)", deliver(scenario, file));
    }

    private static void assertKeptFor(String limit, Outcome outcome) {
      assertThat(outcome.keepsOriginal()).isTrue();
      assertThat(outcome.problems().toString()).contains(limit);
    }

    private static Outcome deliver(Scenario scenario, Path file) throws Exception {
      MailAddress alice = new MailAddress(ALICE);
      MailImpl mail =
          MailImpl.builder()
              .name(file.getFileName().toString())
              .sender(Scenario.SENDER)
              .addRecipient(alice)
              .build();
      mail.setMessageNoCopy(new MimeMessageWrapper(new Spooled(file)));
      long start = System.nanoTime();
      Delivery delivery = scenario.decide(mail, alice);
      Commit.carryOut(delivery, mail, alice);
      System.out.printf("%s: %d ms%n", file.getFileName(), (System.nanoTime() - start) / 1_000_000);
      return delivery.outcome();
    }
  }
}
