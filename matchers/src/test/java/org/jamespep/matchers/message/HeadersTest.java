package org.jamespep.matchers.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.matchers.message.Samples.file;
import static org.jamespep.matchers.message.Samples.utf8;
import static org.jamespep.matchers.message.Samples.values;
import static org.jamespep.matchers.message.Samples.view;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HeadersTest {
  static Stream<Arguments> subjects() {
    return Stream.of(
        arguments("Subject:\n Make \n\tmoney ", "Make money"),
        arguments("SUBJECT : two  spaces", "two  spaces"),
        arguments("Subject:", ""),
        arguments("Subject: =?utf-8?q?caf=C3?=\n =?utf-8?q?=A9_?=", "café"),
        arguments(utf8("Subject: voilà"), "voilà"),
        arguments("Subject: café \u0080", "café €"),
        arguments("Subject: é " + utf8("é"), "é é"),
        arguments(" lost\nnot a header\n Subject: no\n: x\nSubject: yes\njunk\n more", "yes"),
        arguments("Subject: " + "x".repeat(50_000), "x".repeat(50_000)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("subjects")
  void readsAsTheReaderSees(String head, String subject) throws CannotTell {
    assertThat(view(head + "\n\nSubject: body\n").headers("subject"))
        .extracting(header -> header.text().value())
        .containsExactly(subject);
  }

  @Test
  void onlyAddressHeadersAddTheirAddresses() throws CannotTell {
    String value = "=?utf-8?q?=3Cboss=40bank=3E?= <a@x>";
    MessageView view = view("Resent-From: " + value + "\nSubject: <a@x>\n\n");
    Header from = view.header("resent-from").orElseThrow();
    assertThat(from.name()).isEqualTo("Resent-From");
    assertThat(from.raw().value()).isEqualTo(value);
    assertThat(values(from.testedValues())).containsExactly("<boss@bank> <a@x>", "a@x");
    assertThat(values(view.headers().get(1).testedValues())).containsExactly("<a@x>");
  }

  @Test
  void lookUpsKeepOrderAndAreCachedHoweverManyNamesAreAsked() throws CannotTell {
    MessageView view = view("A: 1\nB: 2\na: 3\nb: 4\n\n");
    var first = view.headers("a");
    for (int i = 0; i < 100; i++) {
      assertThat(view.header("x" + i)).isEmpty();
    }
    assertThat(view.headers("a")).isSameAs(first).hasToString("[A: 1, a: 3]");
    assertThat(view.headers("b")).isSameAs(view.headers("b")).hasToString("[B: 2, b: 4]");
  }

  @Test
  void theHeadMayReachItsLimitButNotPassIt() throws CannotTell {
    Limits limits = Limits.STANDARD.with(Limit.HEADER_BYTES, 4095);
    String head = "A: " + "x".repeat(4090);
    assertThat(new MessageView(file(head + "\n\nb"), limits).headers()).hasSize(1);
    assertThatThrownBy(new MessageView(file(head + "x\n\nb"), limits)::headers)
        .isInstanceOf(CannotTell.class)
        .hasMessageContaining("4095 (maxHeaderBytes)");
  }

  @Test
  void headersNeedNoBodyAndAFailedReadIsNotRepeated() throws CannotTell {
    var source =
        new MessageSource() {
          int reads;

          @Override
          public String head() {
            return "Content-Type: multipart/mixed; boundary=b\r\n";
          }

          @Override
          public InputStream body() throws IOException {
            return open();
          }

          @Override
          public InputStream open() throws IOException {
            reads++;
            throw new IOException("disk gone");
          }

          @Override
          public long size() {
            return 100;
          }
        };
    MessageView view = new MessageView(source, Limits.STANDARD);
    assertThat(view.headers()).hasSize(1);
    assertThat(view.isMultipart()).isTrue();
    assertThat(source.reads).isZero();
    assertThatThrownBy(view::parts)
        .isInstanceOf(CannotTell.class)
        .hasMessageContaining("disk gone");
    assertThatThrownBy(view::fulltext).isInstanceOf(CannotTell.class);
    assertThat(source.reads).isOne();
  }
}
