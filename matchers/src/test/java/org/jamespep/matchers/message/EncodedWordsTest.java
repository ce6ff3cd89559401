package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Base64;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodedWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      =?UTF-8?Q?caf=C3=A9_noir?= | café noir
      =?utf-8?q?caf=c3?= =?UTF8?B?qQ==?= | café
      =?utf-8?q?a?= b =?utf-8?q?c?= | a b c
      Re:=?utf-8?q?a b?=! | Re:a b!
      =?iso-8859-1?q?=E9?= =?utf-8?q?=C3=A9?= | éé
      =?iso-8859-1?q?=93hi=94_=80?= | “hi” €
      =?us-ascii?q?caf=E9?= | café
      =?utf-8*fr?b?w6k?= | é
      =?utf-8?q?100=_=4?= | 100= =4
      =?gb2312?B?6UY=?= | 镕
      =?ks_c_5601-1987?Q?=8C=63?= | 똠
      =?shift_jis?Q?=87=40?= | ①
      =?iso-2022-jp?B?GyRCRnwbKEI=?= =?iso-2022-jp?B?GyRCS1wbKEI=?= | 日本
      =?koi8-r?Q?=C4=C1?= | да
      =?utf-8?q?a?= =?x-none?q?b?= =?utf-8?q?c?= | a =?x-none?q?b?= c
      =?utf-8?q?=3D=3Futf-8=3Fq=3Fa=3F=3D?= | =?utf-8?q?a?=
      """)
  void decodes(String written, String seen) {
    assertThat(EncodedWords.decode(written)).isEqualTo(seen);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=?x-none?Q?a?=",
        "=?bad/name!?Q?a?=",
        "=?utf-8?B?!!!?=",
        "=?utf-8?X?a?=",
        "=?utf-8?Q?a",
        "=???="
      })
  void leavesWhatItCannotDecode(String written) {
    assertThat(EncodedWords.decode(written)).isEqualTo(written);
  }

  @Property(seed = "1")
  void aSplitAtAnyByteIsHealed(@ForAll @IntRange(max = 12) int cut) {
    byte[] bytes = "é日😀 ok".getBytes(UTF_8);
    String written =
        word(Arrays.copyOf(bytes, cut)) + " " + word(Arrays.copyOfRange(bytes, cut, bytes.length));
    assertThat(EncodedWords.decode(written)).isEqualTo("é日😀 ok");
  }

  private static String word(byte[] bytes) {
    return "=?utf-8?b?" + Base64.getEncoder().encodeToString(bytes) + "?=";
  }
}
