package org.jamespep.matchers.dns;

import com.google.common.primitives.Bytes;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.james.jdkim.DKIMVerifier;
import org.apache.james.jdkim.exceptions.PermFailException;
import org.apache.james.jdkim.tagvalue.PublicKeyRecordImpl;

/** A signer's key record. The JDK does the arithmetic, since jDKIM has no Ed25519. */
final class DkimKey extends PublicKeyRecordImpl {
  private static final int MIN_RSA_BITS = 1024;

  // What DER puts before a key or a hash, to name its algorithm.
  private static final String ED25519_KEY = "302a300506032b6570032100";
  private static final String RSA_KEY = "3082%04x300d06092a864886f70d01010105000382%04x00";
  private static final String SHA256_HASH = "3031300d060960864801650304020105000420";
  private static final String SHA1_HASH = "3021300906052b0e03021a05000414";

  private DkimKey(String record) {
    super(record);
  }

  /** The first that is well-formed, not revoked, and meant for such a signature. */
  static Optional<DkimKey> among(List<String> records, DkimSignature signature) {
    return records.stream().flatMap(record -> parse(record, signature).stream()).findFirst();
  }

  private static Optional<DkimKey> parse(String record, DkimSignature signature) {
    try {
      var key = new DkimKey(record.strip());
      key.validate();
      DKIMVerifier.apply(key, signature.tags());
      return Optional.of(key);
    } catch (PermFailException | RuntimeException unfit) {
      return Optional.empty();
    }
  }

  /** RFC 6376 has dropped the tag g, which jDKIM still obeys. */
  @Override
  protected CharSequence getValue(String tag) {
    return tag.equals("g") ? "*" : super.getValue(tag);
  }

  /** Whether the domain itself says that it signs in a way that PEP does not have. */
  boolean announcesUnknown(DkimSignature signature) {
    return !Set.of("rsa", "ed25519").contains(signature.keyType())
        || (containsTag("h") && !Set.of("sha256", "sha1").contains(signature.hash()));
  }

  /** By RFC 8301. */
  boolean isTooWeakFor(DkimSignature signature) throws GeneralSecurityException {
    return signature.hash().equals("sha1")
        || (keyFor(signature) instanceof RSAPublicKey rsa
            && rsa.getModulus().bitLength() < MIN_RSA_BITS);
  }

  /**
   * @throws GeneralSecurityException if the record holds no key
   */
  boolean verifies(DkimSignature signature, byte[] hashOfHeaders) throws GeneralSecurityException {
    PublicKey key = keyFor(signature);
    boolean isRsa = key instanceof RSAPublicKey;
    Signature verifier = Signature.getInstance(isRsa ? "NONEwithRSA" : "Ed25519");
    verifier.initVerify(key);
    String prefix = !isRsa ? "" : signature.hash().equals("sha1") ? SHA1_HASH : SHA256_HASH;
    try {
      verifier.update(after(prefix, hashOfHeaders));
      return verifier.verify(signature.tags().getSignature());
    } catch (SignatureException | IllegalArgumentException malformed) {
      return false;
    }
  }

  private PublicKey keyFor(DkimSignature signature) throws GeneralSecurityException {
    try {
      byte[] key = Base64.getMimeDecoder().decode(getValue("p").toString().replace("=", ""));
      if (signature.keyType().equals("ed25519")) {
        return decoded("Ed25519", after(ED25519_KEY, key));
      }
      try {
        return decoded("RSA", key);
      } catch (InvalidKeySpecException bare) {
        // Some domains publish the key without the name of its algorithm.
        return decoded("RSA", after(RSA_KEY.formatted(key.length + 20, key.length + 1), key));
      }
    } catch (IllegalArgumentException e) {
      throw new InvalidKeySpecException(e);
    }
  }

  private static PublicKey decoded(String algorithm, byte[] der) throws GeneralSecurityException {
    return KeyFactory.getInstance(algorithm).generatePublic(new X509EncodedKeySpec(der));
  }

  private static byte[] after(String hex, byte[] bytes) {
    return Bytes.concat(HexFormat.of().parseHex(hex), bytes);
  }
}
