package org.jamespep.matchers.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      vi<!-- x -->a<b>g</b>&shy;ra | viagra
      <title>t</title><style>p{}</style><script>x</script>a | a
      a &amp;&nbsp;  caf&eacute; | a & café
      <p>a</p> <p>b<br>c</p> | a~~b~c
      <ul><li>a<li>b</ul> | a~b
      <table><tr><td>a<td>b<tr><td>c</table> | a b~c
      <pre>a~  b</pre>c~d | a~  b~~c d
      1 < 2 <b>unclosed | 1 < 2 unclosed
      """)
  void keepsWhatIsSeenAndItsLines(String html, String text) {
    assertThat(Html.toText(html.replace('~', '\n'))).isEqualTo(text.replace('~', '\n'));
  }

  @Test
  void deepNestingNeedsNoStack() {
    assertThat(Html.toText("<div>".repeat(20_000) + "a")).isEqualTo("a");
  }
}
