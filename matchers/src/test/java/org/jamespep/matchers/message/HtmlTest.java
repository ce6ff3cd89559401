package org.jamespep.matchers.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jsoup.Jsoup;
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
      vi</div>a<td>gra | viagra
      <a title="a>b" x='c>d'>e</a> | e
      a<!-->b<!-- c --!>d<?x?>e<![endif]>f | abdef
      <SCRIPT>if (a<b) "</p>"</Script >c | c
      <template><p>a</p></template>b<textarea><b></textarea> | b<b>
      <title>a<p>b | a~~b
      a<b c="never closed>d | a
      1 < 2 <b>unclosed | 1 < 2 unclosed
      """)
  void keepsWhatIsSeenAndItsLines(String html, String text) {
    assertThat(Html.toText(html.replace('~', '\n'))).isEqualTo(text.replace('~', '\n'));
  }

  @Test
  void deepNestingNeedsNoStack() {
    assertThat(Html.toText("<div>".repeat(20_000) + "a")).isEqualTo("a");
  }

  @Property(tries = 500, seed = "15")
  void hasTheWordsThatABrowsersTreeHas(@ForAll long seed) {
    List<String> pieces =
        List.of(
            "a",
            "b c",
            "&amp;",
            "&eacute",
            "&#65;",
            "&#x80",
            "&notin;",
            "&noti",
            "&nosuch;",
            "&#x1F600;",
            "&",
            "< ",
            "<b>",
            "</b>",
            "<p>",
            "</p>",
            "<br/>",
            "<div id='>'>",
            "</div>",
            "<a href=x?y&z>",
            "</a>",
            "<!-- <p> -->",
            "<style>a<b>{}</style>",
            "<li>",
            "<img alt=\"<i>\">",
            "</x>",
            "<!x>");
    String html =
        new Random(seed)
            .ints(30, 0, pieces.size())
            .mapToObj(pieces::get)
            .collect(Collectors.joining());

    assertThat(Html.toText(html).replaceAll("\\s", ""))
        .as(html)
        .isEqualTo(Jsoup.parse(html).wholeText().replaceAll("\\s", ""));
  }
}
