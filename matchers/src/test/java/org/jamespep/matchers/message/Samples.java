package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.List;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Text;

/** Messages in these tests are strings with one char per byte. */
final class Samples {
  private Samples() {}

  static MessageFile file(String message) {
    return MessageFile.of(message.getBytes(ISO_8859_1));
  }

  static MessageView view(String message) {
    return new MessageView(file(message), Limits.STANDARD);
  }

  static String utf8(String text) {
    return new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  static String base64(String bytes) {
    return Base64.getMimeEncoder().encodeToString(bytes.getBytes(ISO_8859_1));
  }

  static String read(InputStream stream) throws IOException {
    try (stream) {
      return new String(stream.readAllBytes(), ISO_8859_1);
    }
  }

  static List<String> values(List<Text> texts) {
    return texts.stream().map(Text::value).toList();
  }

  static String multipart(String boundary, String... parts) {
    StringBuilder out =
        new StringBuilder("Content-Type: multipart/mixed; boundary=" + boundary + "\r\n");
    for (String part : parts) {
      out.append("\r\n--").append(boundary).append("\r\n").append(part);
    }
    return out + "\r\n--" + boundary + "--\r\n";
  }
}
