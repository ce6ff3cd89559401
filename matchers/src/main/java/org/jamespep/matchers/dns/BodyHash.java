package org.jamespep.matchers.dns;

import com.google.common.io.CountingOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.apache.james.jdkim.canon.DigestOutputStream;
import org.apache.james.jdkim.canon.LimitedOutputStream;
import org.apache.james.jdkim.canon.RelaxedBodyCanonicalizer;
import org.apache.james.jdkim.canon.SimpleBodyCanonicalizer;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageSource;

/**
 * What a body is to one signature.
 *
 * @param isWhole false if the body goes on after the part that is signed
 * @param bytes the length of the body as it is now
 */
record BodyHash(boolean matches, boolean isWhole, long bytes) {
  private static final byte[] CRLF = {'\r', '\n'};

  static BodyHash of(MessageSource message, DkimSignature signature) throws CannotTell {
    var digest = new DigestOutputStream(DkimSignature.digest(signature.digestName()));
    int limit = (int) Math.min(signature.bodyLimit(), Integer.MAX_VALUE);
    var canonical = new CountingOutputStream(new LimitedOutputStream(digest, limit));
    long bytes;
    try (InputStream in = message.body();
        OutputStream out =
            signature.hasRelaxedBody()
                ? new RelaxedBodyCanonicalizer(canonical)
                : new SimpleBodyCanonicalizer(canonical)) {
      bytes = in.transferTo(out);
    } catch (IOException e) {
      throw new CannotTell("the body cannot be read: " + e.getMessage());
    }
    byte[] signed = signature.tags().getBodyHash();
    // The relaxed form of an empty body is empty, where jDKIM makes it one line end.
    if (signature.hasRelaxedBody()
        && canonical.getCount() == CRLF.length
        && Arrays.equals(signed, DkimSignature.digest(signature.digestName()).digest())) {
      return new BodyHash(true, true, bytes);
    }
    return new BodyHash(
        Arrays.equals(signed, digest.getDigest()), canonical.getCount() <= limit, bytes);
  }
}
