package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.SmtpSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The actions that write files, through SMTP. */
@ExtendWith(SharedJames.class)
class FilesIT {
  private static String body(String subject) {
    return (subject + " ".repeat(60) + "\r\n").repeat(1200);
  }

  @Test
  void concurrentDeliveriesLoseAndMixNothing(User user, Sandbox james) throws Exception {
    user.rules(
        "enable multimatch",
        "append if true seen {subject}",
        "archive if true all.zip",
        "save if true mbox",
        "bsave if true latest");
    List<String> subjects = IntStream.range(10, 34).mapToObj(number -> "m" + number).toList();
    ExecutorService senders = Executors.newFixedThreadPool(8);
    try {
      for (Future<Boolean> sent :
          senders.invokeAll(subjects.stream().map(subject -> sending(user, subject)).toList())) {
        sent.get();
      }
    } finally {
      senders.shutdown();
    }
    james.drain();

    assertThat(user.stored()).isEmpty();
    assertThat(Files.readAllLines(user.file("seen"))).containsExactlyInAnyOrderElementsOf(subjects);
    List<String> bodies = subjects.stream().map(subject -> body(subject).strip()).toList();
    assertThat(Files.readString(user.file("latest")).strip()).isIn(bodies);
    assertThat(Stream.of(Files.readString(user.file("mbox")).split("(?m)^From ", -1)).skip(1))
        .map(entry -> bodyOf(entry.replace("\n", "\r\n")))
        .containsExactlyInAnyOrderElementsOf(bodies);
    List<String> archived = new ArrayList<>();
    try (ZipFile zip = new ZipFile(user.file("all.zip").toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        archived.add(bodyOf(new String(zip.getInputStream(entry).readAllBytes(), UTF_8)));
      }
    }
    assertThat(archived).containsExactlyInAnyOrderElementsOf(bodies);
  }

  private static String bodyOf(String message) {
    return message.substring(message.indexOf("\r\n\r\n")).strip();
  }

  private static Callable<Boolean> sending(User user, String subject) {
    return () -> {
      try (SmtpSession smtp = new SmtpSession(user.sandbox().ports().smtp())) {
        smtp.send(
            user.sender(),
            List.of(user.address()),
            user.message(subject, body(subject)).getBytes(UTF_8));
      }
      return true;
    };
  }

  @Test
  void msaveWritesTheBytesAndKeepsMailWithNoAttachment(User user) throws Exception {
    user.rules("msave if true logo");
    user.receiveRaw(
        """
        Content-Type: multipart/mixed; boundary=b

        --b

        Here it is.
        --b
        Content-Type: image/gif; name=a.gif
        Content-Transfer-Encoding: base64

        AAr/DQ==
        --b--
        """);
    user.receive("plain");
    assertThat(user.file("logo")).hasBinaryContent(new byte[] {0, 10, -1, 13});
    assertThat(user.stored()).containsExactly("INBOX: plain");
    assertThat(user.file("pep.log")).content().contains("the message has no attachment");
  }
}
