package org.jamespep.compiler.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.jamespep.matchers.site.Limits;

/**
 * Repeats a short input up to the size of a large message, where a cost that grows faster than the
 * size shows as the fuzzer's time-out. The first byte chooses the place, and a line feed parts what
 * comes once from what is repeated.
 */
public final class CostFuzzer {
  private static final int BYTES = 300_000;
  private static final List<String> PLACES =
      List.of(
          "@",
          "From: @\n\n.",
          "Subject: @\n\n.",
          "Content-Type: a/b; @\n\n.",
          "Content-Type: text/html\n\n@",
          "Content-Type: text/html; charset=utf-8\n\n@",
          "Content-Type: text/plain; format=flowed\n\n@",
          "Content-Type: text/plain; charset=utf-7\n\n@",
          "Content-Transfer-Encoding: quoted-printable\n\n@",
          "Content-Type: multipart/mixed; boundary=b\n\n--b\n@");

  private CostFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] sides = new String(input, ISO_8859_1).split("(?<=(?s).)\n", 2);
    String unit = sides[sides.length - 1];
    if (unit.isEmpty()) {
      return;
    }
    String text = sides[0].substring(1) + unit.repeat(BYTES / unit.length());
    byte[] message =
        PLACES.get((input[0] & 0xff) % PLACES.size()).replace("@", text).getBytes(ISO_8859_1);
    MessageFuzzer.read(message, Limits.STANDARD);
  }
}
