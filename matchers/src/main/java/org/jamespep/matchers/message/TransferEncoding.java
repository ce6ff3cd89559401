package org.jamespep.matchers.message;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.james.mime4j.codec.Base64InputStream;
import org.apache.james.mime4j.codec.QuotedPrintableInputStream;

/** A Content-Transfer-Encoding. One that is not known leaves the bytes as they are. */
enum TransferEncoding {
  NONE,
  BASE64,
  QUOTED_PRINTABLE;

  static TransferEncoding of(HeaderBlock headers) {
    return switch (headers.mime("content-transfer-encoding").value()) {
      case "base64" -> BASE64;
      case "quoted-printable" -> QUOTED_PRINTABLE;
      default -> NONE;
    };
  }

  /** Closing the result closes {@code encoded}. */
  InputStream decode(InputStream encoded) {
    InputStream decoded =
        switch (this) {
          case NONE -> encoded;
          case BASE64 -> new Base64InputStream(encoded);
          case QUOTED_PRINTABLE -> new QuotedPrintableInputStream(new BoundedBlanks(encoded));
        };
    // Mime4J's decoders leave their input open.
    return new FilterInputStream(decoded) {
      @Override
      public void close() throws IOException {
        encoded.close();
      }
    };
  }

  static final class TooManyBlanks extends IOException {
    private static final long serialVersionUID = 1;

    TooManyBlanks() {
      super("a quoted-printable line has over " + BoundedBlanks.MOST + " blanks in a row");
    }

    String reason() {
      return String.valueOf(getMessage());
    }
  }

  /** Mime4J holds a whole run of blanks in memory, to see whether a line end follows it. */
  private static final class BoundedBlanks extends FilterInputStream {
    private static final int MOST = 1 << 20;
    private int run;

    BoundedBlanks(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] out, int offset, int length) throws IOException {
      int count = in.read(out, offset, length);
      for (int i = offset; i < offset + count; i++) {
        run = out[i] == ' ' || out[i] == '\t' ? run + 1 : 0;
        if (run > MOST) {
          throw new TooManyBlanks();
        }
      }
      return count;
    }
  }
}
