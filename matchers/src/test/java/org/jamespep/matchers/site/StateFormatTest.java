package org.jamespep.matchers.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.jamespep.matchers.site.StateFormat.Damaged;
import org.jamespep.matchers.site.StateFormat.UnknownVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StateFormatTest {
  private static final StateFormat.Lines LINES = new StateFormat.Lines('\t');
  private static final StateFormat.Titled TITLED = new StateFormat.Titled("pep-x");
  private static final StateFormat.Preamble PREAMBLE = new StateFormat.Preamble(List.of("1", "2"));
  private static final StateFormat.Keyed KEYED = new StateFormat.Keyed();

  private static InputStream in(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static <T> void assertStoredAs(StateFormat<T> format, T content, String text)
      throws IOException {
    assertThat(new String(format.encode(content), UTF_8)).isEqualTo(text);
    assertThat(format.decode("f", in(text))).isEqualTo(content);
  }

  @Test
  void eachLayoutHasItsReleasedBytes() throws IOException {
    assertStoredAs(LINES, List.of("a\té", ""), "1\ta\té\n1\t\n");
    assertStoredAs(new StateFormat.Lines(' '), List.of("key 5 "), "1 key 5 \n");
    assertStoredAs(StateFormat.ONE_LINE, "2026-12-20 2", "1 2026-12-20 2\n");
    assertStoredAs(TITLED, List.of("a", "", "2"), "pep-x 1\na\n\n2\n");
    assertStoredAs(PREAMBLE, List.of("2", "a", ""), "2\ta\t\n");
    assertThat(new StateFormat.Binary(0x50455042).start(0).array())
        .isEqualTo("PEPB\0\0\0\1".getBytes(UTF_8));
  }

  @Test
  void propertiesGainAndLoseTheirVersion() throws IOException {
    Properties content = new Properties();
    content.setProperty("to", "é");
    String text = new String(KEYED.encode(content), UTF_8);

    assertThat(text.lines().skip(1)).containsExactlyInAnyOrder("version=1", "to=\\u00E9");
    assertThat(KEYED.decode("f", in(text))).isEqualTo(content);
  }

  static Stream<Arguments> otherVersions() {
    return Stream.of(
        Arguments.of(LINES, "1\ta\n2\tb\n", "f:2: it has format 2,"),
        Arguments.of(LINES, "10\ta\n", "f:1: it has format 10,"),
        Arguments.of(LINES, "junk\n2{}", "f:2: it has format 2,"),
        Arguments.of(StateFormat.ONE_LINE, "1 a\n2 b\n", "f:2: it has format 2,"),
        Arguments.of(TITLED, "pep-x 12\n", "f:1: it has format 12,"),
        Arguments.of(PREAMBLE, "3\t" + "x".repeat(20_000), "f:1: it has format 3,"),
        Arguments.of(KEYED, "version=2", "f: it has format 2,"));
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource
  void otherVersions(StateFormat<?> format, String text, String message) {
    assertThatThrownBy(() -> format.decode("f", in(text)))
        .isInstanceOf(UnknownVersion.class)
        .hasMessageStartingWith(message);
  }

  static Stream<Arguments> damage() {
    return Stream.of(
        Arguments.of(StateFormat.ONE_LINE, ""),
        Arguments.of(StateFormat.ONE_LINE, "1\n"),
        Arguments.of(TITLED, "pep-y 1\n"),
        Arguments.of(TITLED, "pep-x \n"),
        Arguments.of(PREAMBLE, "1\tno line end"),
        Arguments.of(PREAMBLE, "Received: x\n"),
        Arguments.of(KEYED, "to=x"),
        Arguments.of(KEYED, "version=1\nto=\\uZ"));
  }

  @ParameterizedTest
  @MethodSource
  void damage(StateFormat<?> format, String text) {
    assertThatThrownBy(() -> format.decode("f", in(text)))
        .isInstanceOf(Damaged.class)
        .hasMessageStartingWith("f: it is damaged");
  }

  @Test
  void aBinaryFileIsToldFromOneOfAnotherVersionOrKind() throws IOException {
    StateFormat.Binary format = new StateFormat.Binary(0x50455042);

    assertThat(format.open("f", "PEPB\0\0\0\1x".getBytes(UTF_8), 1).get()).isEqualTo((byte) 'x');
    assertThatThrownBy(() -> format.open("f", "PEPB\0\0\0\2".getBytes(UTF_8), 1))
        .isInstanceOf(UnknownVersion.class);
    for (String text : List.of("PEPB", "PEPJ\0\0\0\1x", "PEPB\0\0\0\1")) {
      assertThatThrownBy(() -> format.open("f", text.getBytes(UTF_8), 1))
          .isInstanceOf(Damaged.class);
    }
  }

  @Test
  void damagedLinesArePassedOver() throws IOException {
    assertThat(LINES.decode("f", in("\njunk\n1 a\n1\tb\n1"))).containsExactly("b");
  }

  @Test
  void knownLinesCanBeReadAmongOthers() {
    List<UnknownVersion> reported = new ArrayList<>();

    assertThat(LINES.decodeKnown("f", "2\ta\n1\tb\n3\tc\n", reported::add)).containsExactly("b");
    assertThat(reported).hasSize(1);
  }

  @Test
  void aValueCannotForgeALineOrAField() throws IOException {
    assertThat(LINES.encode(List.of("a\n2\tb\r3"))).asString(UTF_8).isEqualTo("1\ta 2\tb 3\n");
    assertThat(PREAMBLE.encode(List.of("1", "a\tb\nc"))).asString(UTF_8).isEqualTo("1\ta b c\n");
  }

  @Test
  void whatFollowsAPreambleIsLeftToRead() throws IOException {
    InputStream in = in("1\ta\n9 lives\r\n");

    assertThat(PREAMBLE.decode("f", in)).containsExactly("1", "a");
    assertThat(in.readAllBytes()).asString(UTF_8).isEqualTo("9 lives\r\n");
  }
}
