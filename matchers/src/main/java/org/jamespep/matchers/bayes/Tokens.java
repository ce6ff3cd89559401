package org.jamespep.matchers.bayes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Locale;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;

/** What the filter sees of a message: hashes of its distinct tokens, and an identity. */
public final class Tokens {
  private static final long FNV_OFFSET = 0xcbf29ce484222325L;
  private static final long FNV_PRIME = 0x100000001b3L;

  private final long identity;
  private final long[] hashes;

  Tokens(long identity, long[] hashes) {
    this.identity = identity;
    this.hashes = hashes;
  }

  public static Tokens of(MessageView message) throws CannotTell {
    long[] hashes = Tokenizer.read(message).stream().mapToLong(Tokens::hash).sorted().toArray();
    // The tokens are part of the identity, so that a correction takes back just what was added,
    // and a borrowed Message-ID takes back nothing.
    ByteBuffer bytes = ByteBuffer.allocate(hashes.length * Long.BYTES);
    bytes.asLongBuffer().put(hashes);
    MessageDigest digest = sha256();
    digest.update(bytes);
    message
        .header("message-id")
        .ifPresent(id -> digest.update(id.raw().value().strip().getBytes(UTF_8)));
    return new Tokens(ByteBuffer.wrap(digest.digest()).getLong(), hashes);
  }

  /** Whether a header of this name has a part in the tokens or the identity. */
  @Internal
  public static boolean dependOn(String header) {
    String name = header.toLowerCase(Locale.ROOT);
    return name.equals("message-id") || Tokenizer.readsHeader(name);
  }

  /** The same for copies of a message that differ only in what servers added on the way. */
  public long identity() {
    return identity;
  }

  long[] hashes() {
    return hashes;
  }

  private static long hash(String token) {
    long hash = FNV_OFFSET;
    for (byte each : token.getBytes(UTF_8)) {
      hash = (hash ^ (each & 0xff)) * FNV_PRIME;
    }
    return hash;
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
