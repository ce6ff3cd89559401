package org.jamespep.compiler.importing.thunderbird;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.beetstra.jutf7.CharsetProvider;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Untranslatable;

/** A folder as a filter names it, such as {@code imap://ann@host/INBOX/Entw&APw-rfe}. */
record FolderUri(String account, String name) {
  private static final Pattern URI = Pattern.compile("(\\w++://[^/]*+)/(.+)");
  private static final Pattern BIN =
      Pattern.compile(
          "(?i)(?:.*[/.])?(?:trash|bin|junk|spam|deleted|junk e-?mail|deleted (?:items|messages))");
  private static final Charset MODIFIED_UTF_7 =
      new CharsetProvider().charsetForName("X-MODIFIED-UTF-7");

  static FolderUri of(String uri) throws Untranslatable {
    Matcher parts = URI.matcher(uri);
    if (!parts.matches()) {
      throw new Untranslatable("\"" + uri + "\" names no folder");
    }
    // Thunderbird escapes some names and not others, and a plus is never a space.
    String path = parts.group(2).replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    String name = URLDecoder.decode(path, UTF_8);
    return new FolderUri(parts.group(1), uri.startsWith("imap:") ? fromImap(name) : name);
  }

  /** A server that speaks UTF-8 has names that are not encoded. */
  private static String fromImap(String name) {
    if (!name.matches("(?:[ -%'-~]|&[A-Za-z0-9+,]*+-)*+")) {
      return name;
    }
    try {
      return MODIFIED_UTF_7.newDecoder().decode(ByteBuffer.wrap(name.getBytes(UTF_8))).toString();
    } catch (CharacterCodingException notEncoded) {
      return name;
    }
  }

  /** Whether mail that is moved there is as good as dropped. */
  boolean isBin() {
    return BIN.matcher(name).matches();
  }
}
