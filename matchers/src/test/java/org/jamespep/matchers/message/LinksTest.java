package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;

class LinksTest {
  private static MessageView message(String type, String body) {
    return new MessageView(
        MessageFile.of(("Content-Type: " + type + "\r\n\r\n" + body).getBytes(UTF_8)),
        Limits.STANDARD);
  }

  @Test
  void tooManyLinksAreNotPassedOffAsAll() throws Exception {
    String many =
        IntStream.range(0, 10_002)
            .mapToObj(n -> "<a href=\"http://a.example/" + n + "\">")
            .collect(Collectors.joining("\r\n"));
    for (String type : List.of("text/plain", "text/html")) {
      MessageView message = message(type, many);
      assertThatThrownBy(message::links).hasMessageContaining("more than 10000 links");
      assertThat(message.asFarAsRead().links().get(0).value()).isEqualTo("http://a.example/0");
    }
  }

  @Test
  void aLinkPastTheEndOfWhatIsReadIsNotPassedOver() {
    MessageView message = message("text/html", "x".repeat(Part.HTML_CHARS) + " http://a.example");
    assertThatThrownBy(message::links).hasMessageContaining("only the first");
  }

  /** At this size, quadratic work would never end. */
  @Test
  void longRunsAreReadOnce() throws Exception {
    assertThat(message("text/plain", "www.a/)".repeat(300_000)).links()).hasSize(1);
    assertThat(message("text/plain", "http://a/".repeat(300_000)).links()).hasSize(1);
    assertThat(message("text/plain", "http://a/" + ".".repeat(2_000_000)).links()).hasSize(1);
  }
}
