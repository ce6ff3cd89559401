package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.beetstra.jutf7.CharsetProvider;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.text.Text;

/** Turns bytes into text the way mail readers do, which is not always what the label says. */
final class Charsets {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String WINDOWS_1252_CHARS = windows1252Chars();
  private static final Map<String, Charset> COMMON =
      Map.of(
          "utf8", UTF_8, "usascii", UTF_8, "iso88591", WINDOWS_1252, "windows1252", WINDOWS_1252);

  private static final Pattern LABEL_PUNCTUATION = Pattern.compile("[^a-z0-9]");
  private static final Pattern CODE_PAGE =
      Pattern.compile("(?:win|windows|ms|ansi)?(?:cp)?(\\d{3,4})");
  static final char ESCAPE = 0x1B;

  private Charsets() {}

  /** Loaded once, on first need: {@link Charset#forName} is slow for each name it does not know. */
  private static final class All {
    /** A charset, then the labels that senders put on it. Most name a subset of it. */
    private static final List<String> MISLABELS =
        List.of(
            "UTF-8 us-ascii unknown-8bit",
            "windows-1252 iso-8859-1",
            "windows-1254 iso-8859-9",
            "GB18030 gb2312 gbk x-gbk gb_2312-80 chinese",
            "x-windows-949 euc-kr ks_c_5601-1987 ks_c_5601-1989 korean cp949",
            "windows-31j shift_jis cp932",
            "x-windows-iso2022jp iso-2022-jp",
            "x-windows-950 big5 x-x-big5 cn-big5",
            "x-windows-874 tis-620 iso-8859-11",
            "ISO-8859-8 iso-8859-8-i iso-8859-8-e",
            "ISO-8859-6 iso-8859-6-i iso-8859-6-e",
            "x-MacRoman macintosh mac");

    static final Map<String, Charset> BY_LABEL = load();

    private static Map<String, Charset> load() {
      Map<String, Charset> all = new HashMap<>();
      for (Charset charset : Charset.availableCharsets().values()) {
        // Only Java's own, since James and the pep command have different libraries.
        if (charset.getClass().getModule().isNamed()) {
          all.put(key(charset.name()), charset);
          charset.aliases().forEach(alias -> all.putIfAbsent(key(alias), charset));
        }
      }
      // Java has no UTF-7. James brings one along, but the pep command must read mail alike.
      Charset utf7 = new CharsetProvider().charsetForName("UTF-7");
      all.put(key(utf7.name()), utf7);
      utf7.aliases().forEach(alias -> all.put(key(alias), utf7));
      for (String row : MISLABELS) {
        String[] names = row.split(" ", -1);
        Charset actual = all.get(key(names[0]));
        for (int i = 1; actual != null && i < names.length; i++) {
          Charset subset = all.put(key(names[i]), actual);
          all.replaceAll((label, charset) -> charset.equals(subset) ? actual : charset);
        }
      }
      return all;
    }
  }

  static Optional<Charset> named(String label) {
    String key = key(label);
    Charset common = COMMON.get(key);
    return common != null
        ? Optional.of(common)
        : spellings(key).map(All.BY_LABEL::get).filter(Objects::nonNull).findFirst();
  }

  /** Senders put {@code x-} before any label, and have many ways to name a code page. */
  private static Stream<String> spellings(String key) {
    String bare = key.startsWith("x") ? key.substring(1) : key;
    Matcher page = CODE_PAGE.matcher(bare);
    return page.matches()
        ? Stream.of(key, "windows" + page.group(1), "ms" + page.group(1), "cp" + page.group(1))
        : Stream.of(key, bare);
  }

  /** As {@link #namedOrGuessed}, but HTML that is not UTF-8 may name its own charset. */
  static Charset ofHtml(String label, byte[] html) {
    Charset given = namedOrGuessed(label);
    if (!given.equals(UTF_8) || key(label).equals("utf8") || isUtf8(html)) {
      return given;
    }
    // A tag that could be read as ASCII is not in UTF-16 or UTF-32, whatever it says.
    return Html.declaredCharset(html)
        .flatMap(Charsets::named)
        .filter(declared -> !declared.name().contains("UTF-"))
        .orElse(given);
  }

  /** The bytes may end inside a character. */
  private static boolean isUtf8(byte[] bytes) {
    return !UTF_8
        .newDecoder()
        .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), false)
        .isError();
  }

  /** The named charset, or else the one that {@link #decode} reads as {@link #guess} does. */
  static Charset namedOrGuessed(String label) {
    return label.isEmpty() ? UTF_8 : named(label).orElse(UTF_8);
  }

  private static String key(String label) {
    return LABEL_PUNCTUATION.matcher(label.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  static String decode(byte[] bytes, Charset charset) {
    if (charset.name().equals("UTF-7")) {
      return decodeUtf7(bytes, charset);
    }
    boolean western = charset.equals(WINDOWS_1252);
    if (!western && !charset.equals(UTF_8)) {
      return new String(bytes, charset);
    }
    if (isIso2022Jp(bytes)) {
      return new String(bytes, namedOrGuessed("iso-2022-jp"));
    }
    CharBuffer out = CharBuffer.allocate(bytes.length);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharsetDecoder decoder = charset.newDecoder();
    while (decoder.decode(in, out, true).isError()) {
      out.put(WINDOWS_1252_CHARS.charAt(in.get() & 0xFF));
    }
    return out.flip().toString();
  }

  /** It has seven bits, so it passes for ASCII. Its shift into kanji gives it away. */
  private static boolean isIso2022Jp(byte[] bytes) {
    boolean shifts = false;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] < 0) {
        return false;
      }
      if (bytes[i] == ESCAPE && i + 2 < bytes.length && bytes[i + 1] == '$') {
        shifts |= bytes[i + 2] == 'B' || bytes[i + 2] == '@';
      }
    }
    return shifts;
  }

  /** The library's decoder throws on an 8-bit byte, and when it is flushed inside a character. */
  private static String decodeUtf7(byte[] bytes, Charset charset) {
    if (!Text.isAscii(new String(bytes, ISO_8859_1))) {
      return decode(bytes, UTF_8);
    }
    CharBuffer out = CharBuffer.allocate(2 * bytes.length);
    charset
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .decode(ByteBuffer.wrap(bytes), out, true);
    return out.flip().toString();
  }

  /** Reads one char per byte as UTF-8, and whatever is not UTF-8 as Windows-1252. */
  static String guess(String bytes) {
    return Text.isAscii(bytes) ? bytes : decode(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  /** As {@link #guess}, and it also knows ISO-2022-JP. */
  static String unlabelled(String bytes) {
    return bytes.indexOf(ESCAPE) < 0 ? guess(bytes) : decode(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  private static String windows1252Chars() {
    StringBuilder chars = new StringBuilder();
    for (int i = 0; i < 256; i++) {
      char c = new String(new byte[] {(byte) i}, WINDOWS_1252).charAt(0);
      chars.append(c == '\uFFFD' ? (char) i : c);
    }
    return chars.toString();
  }
}
