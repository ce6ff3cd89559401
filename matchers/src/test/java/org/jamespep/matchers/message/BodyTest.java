package org.jamespep.matchers.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.matchers.message.Samples.base64;
import static org.jamespep.matchers.message.Samples.file;
import static org.jamespep.matchers.message.Samples.multipart;
import static org.jamespep.matchers.message.Samples.read;
import static org.jamespep.matchers.message.Samples.utf8;
import static org.jamespep.matchers.message.Samples.values;
import static org.jamespep.matchers.message.Samples.view;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodyTest {
  private static final String HTML = "Content-Type: text/html\n\n";
  private static final String BASE64 = "Content-Transfer-Encoding: BASE64 (really)\n";
  private static final String QP = "Content-Transfer-Encoding: quoted-printable\n";

  static Stream<Arguments> plaintexts() {
    return Stream.of(
        arguments("", ""),
        arguments("A: b\n\n\none\ntwo\n", "one\ntwo"),
        arguments("Content-Type: text/plain;;\n\nhi", "hi"),
        arguments("Content-Type: text\n" + BASE64 + "\n" + base64("hi"), "hi"),
        arguments(BASE64 + "junk\n\n" + base64("hi"), "hi"),
        arguments(QP + "\nca=\nf=C3=A9 =zz", "café =zz"),
        arguments("Content-Type: text/plain; charset=koi8-r (Russian)\n\nÄÁ", "да"),
        arguments("Content-Type: text/plain; charset=none\n\ncafé", "café"),
        arguments("Content-Type: text/plain; charset=us-ascii\n\n" + utf8("日本"), "日本"),
        arguments(
            "Content-Type: TEXT/HTML\n\n<style>" + " ".repeat(50_000) + "</style>a<br>b", "a\nb"),
        arguments("A: b\n\n" + utf8("日".repeat(5000)), "日".repeat(4096)),
        arguments("A: b\n\n" + utf8("x" + "😀".repeat(5000)), "x" + "😀".repeat(2047)),
        arguments(multipart("b", "Content-Type: image/png\n\nx", "\n \n", "\nthird"), "third"),
        arguments(multipart("b", "no headers"), "no headers"),
        arguments("Content-Type: multipart/mixed; boundary=never\n\nhi", "hi"),
        arguments("Content-Type: multipart/mixed; boundary=b\n--b\n\nhi\n--b--", "hi"),
        arguments("Content-Type: image/png\n" + BASE64 + "\naGk=", "aGk="));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("plaintexts")
  void plaintext(String message, String text) throws CannotTell {
    assertThat(view(message).plaintext().value()).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Dear Ann", "Dear Ann,\r\nhello\r\n\r\nBob"})
  void aMissingBlankLineHidesNoText(String body) throws Exception {
    MessageView view = view("Subject: hi\n" + body);
    assertThat(view.top().value()).isEqualTo(body);
    assertThat(read(view.parts().get(0).openDecoded())).isEqualTo(body);
  }

  @Test
  void fulltextJoinsEveryTextPartUpToItsLimit() throws CannotTell {
    String message =
        multipart(
            "b",
            "\none",
            "Content-Type: image/png\n\nx",
            "Content-Type: text/html\n" + BASE64 + "\n" + base64("<b>two</b>"),
            "Content-Type: message/rfc822\n\nA: b\n\nthree");
    assertThat(view(message).fulltext().value()).isEqualTo("one\ntwo\nthree");
    Limits six = Limits.STANDARD.with(Limit.FULLTEXT_CHARS, 6);
    assertThat(new MessageView(file(message), six).fulltext().value()).isEqualTo("one\ntw");
  }

  static Stream<Arguments> textsPastABound() {
    String padding = HTML + "<!--" + "x".repeat(3_600_000) + "-->";
    return Stream.of(
        arguments(HTML + "first<!--" + "x".repeat(8 << 20) + "-->password", "8388608 characters"),
        arguments(
            multipart("b", padding, padding, padding, padding, padding, HTML + "password"),
            "16777216 bytes of HTML"),
        arguments("A: b\n\n" + " ".repeat(3 << 20) + "password", "characters of a text part"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("textsPastABound")
  void textThatWasNotReadIsNotTakenToBeAbsent(String message, String cause) {
    MessageView view = view(message);
    assertThatThrownBy(view::plaintext).isInstanceOf(CannotTell.class).hasMessageContaining(cause);
    assertThatThrownBy(view::fulltext).isInstanceOf(CannotTell.class).hasMessageContaining(cause);
  }

  @Test
  void htmlMayReachItsBound() throws CannotTell {
    assertThat(view(HTML + " ".repeat((8 << 20) - 2) + "hi").fulltext().value()).isEqualTo("hi");
  }

  @Test
  void longHtmlStillHasAPlaintextIfItsTextComesEarly() throws CannotTell {
    assertThat(view(HTML + "x".repeat(2 << 20)).plaintext().value()).isEqualTo("x".repeat(4096));
  }

  @Test
  void aClassicBodyLineIsItsFirst64KiB() throws CannotTell {
    assertThat(values(view("A: b\n\n" + "x".repeat(70_000) + "\nend").firstAndLastLines()))
        .containsExactly("x".repeat(65_536), "end");
  }

  @Test
  void anEndlessRunOfQuotedPrintableBlanksIsRefused() {
    assertThatThrownBy(view(QP + "\n" + " ".repeat(2 << 20))::plaintext)
        .isInstanceOf(CannotTell.class)
        .hasMessageContaining("blanks");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4096, 4097, 16384, 16385, 50_000})
  void topAndBottomAreTheEnds(int size) throws CannotTell {
    String body = "0123456789a".repeat(5000).substring(0, size);
    MessageView view = view("A: b\n\n" + body);
    assertThat(view.top().value()).isEqualTo(body.substring(0, Math.min(size, 4096)));
    assertThat(view.bottom().value()).isEqualTo(body.substring(Math.max(0, size - 4096)));
    assertThat(view.size()).isEqualTo(size + 8);
    assertThat(view.lines()).isEqualTo(size == 0 ? 2 : 3);
  }

  @Test
  void aCharacterCutInTwoIsLeftOut() throws CannotTell {
    MessageView view = view("A: b\n\n" + utf8("日".repeat(2000)));
    assertThat(view.top().value()).isEqualTo("日".repeat(1365));
    assertThat(view.bottom().value()).isEqualTo("日".repeat(1365));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 16, 20, 32, 33, 5000})
  void firstAndLastLines(int count) throws CannotTell {
    List<String> lines = IntStream.range(0, count).mapToObj(Integer::toString).toList();
    assertThat(values(view("A: b\n\n" + String.join("\n", lines) + "\n").firstAndLastLines()))
        .isEqualTo(
            IntStream.range(0, count)
                .filter(i -> i < 16 || i >= count - 16)
                .mapToObj(lines::get)
                .toList());
  }
}
