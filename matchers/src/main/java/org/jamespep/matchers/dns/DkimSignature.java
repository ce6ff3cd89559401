package org.jamespep.matchers.dns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.james.jdkim.api.SignatureRecord;
import org.apache.james.jdkim.tagvalue.SignatureRecordImpl;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jspecify.annotations.Nullable;

/**
 * One well-formed DKIM-Signature header. The headers that it signs are hashed here, since jDKIM
 * turns their bytes into others through the default charset.
 *
 * @param domain the signer, as {@link DnsNames#domain} writes it
 * @param signedNames in lower case
 * @param bodyLimit how many bytes of the body are signed
 * @param expires in seconds since 1970
 */
record DkimSignature(
    Header header,
    SignatureRecord tags,
    String domain,
    String keyType,
    String hash,
    List<String> signedNames,
    long bodyLimit,
    long expires) {
  static final String HEADER = "dkim-signature";
  static final int MAX_CHECKED = 10;

  private static final Pattern SPACE = Pattern.compile("[ \t\r\n]++");
  private static final Pattern OWN_VALUE = Pattern.compile("((?:^[^:]*+:|;)\\s*+b\\s*+=)[^;]*+");
  private static final Map<String, String> DIGESTS = Map.of("sha256", "SHA-256", "sha1", "SHA-1");

  private static final class Tags extends SignatureRecordImpl {
    Tags(String text) {
      super(text);
    }

    /** Otherwise jDKIM refuses an expired signature, by its own clock and to the second. */
    @Override
    protected @Nullable CharSequence getValue(String tag) {
      return tag.equals("x") ? null : super.getValue(tag);
    }

    /** Signers often leave an = unescaped, and only the domain matters. */
    @Override
    public CharSequence getIdentity() {
      return super.getValue("i").toString().replace(" ", "");
    }

    long number(String tag) {
      return containsTag(tag)
          ? Long.parseUnsignedLong(super.getValue(tag).toString())
          : Long.MAX_VALUE;
    }
  }

  /** Those that are checked. The author's come first, so that no others can crowd them out. */
  static List<DkimSignature> in(MessageView message) throws CannotTell {
    List<Header> headers = message.headers(HEADER);
    if (headers.isEmpty()) {
      return List.of();
    }
    String author = Authors.in(message).firstDomain();
    return headers.stream()
        .flatMap(header -> parse(header).stream())
        .sorted(Comparator.comparing(each -> !Alignment.RELAXED.holds(each.domain, author)))
        .limit(MAX_CHECKED)
        .toList();
  }

  private static Optional<DkimSignature> parse(Header header) {
    try {
      var tags = new Tags(relaxedValue(header.field()));
      return DnsNames.domain(tags.getDToken().toString())
          .map(
              domain ->
                  new DkimSignature(
                      header,
                      tags,
                      domain,
                      lower(tags.getHashKeyType()),
                      lower(tags.getHashMethod()),
                      tags.getHeaders().stream().map(DkimSignature::lower).toList(),
                      tags.number("l"),
                      tags.number("x")))
          .filter(signature -> signature.bodyLimit >= 0);
    } catch (RuntimeException malformed) {
      return Optional.empty();
    }
  }

  private static String lower(CharSequence text) {
    return text.toString().toLowerCase(Locale.ROOT);
  }

  Optional<String> keyName() {
    return DnsNames.domain(tags.getSelector() + "._domainkey." + domain);
  }

  /** Whether PEP has its algorithm and its canonical forms. */
  boolean isUnderstood() {
    Set<String> forms = Set.of(SignatureRecord.SIMPLE, SignatureRecord.RELAXED);
    return Set.of("rsa-sha256", "rsa-sha1", "ed25519-sha256").contains(keyType + "-" + hash)
        && forms.contains(lower(tags.getHeaderCanonicalisationMethod()))
        && forms.contains(lower(tags.getBodyCanonicalisationMethod()));
  }

  boolean hasRelaxedBody() {
    return SignatureRecord.RELAXED.equalsIgnoreCase(tags.getBodyCanonicalisationMethod());
  }

  /** The name of its hash in the JDK. Only for one that {@link #isUnderstood}. */
  String digestName() {
    return Objects.requireNonNull(DIGESTS.get(hash));
  }

  /** Stands for all its tags, so that what is noted of one signature never serves another. */
  String id() {
    return Base64.getEncoder()
        .encodeToString(digest("SHA-256").digest(tags.toString().getBytes(ISO_8859_1)));
  }

  /** The hash that the signer has signed, if the headers are still as they were. */
  byte[] hashOfHeaders(MessageView message) throws CannotTell {
    MessageDigest digest = digest(digestName());
    Map<String, Integer> taken = new HashMap<>();
    for (String name : signedNames) {
      List<Header> named = message.headers(name);
      int fromLast = taken.merge(name, 1, Integer::sum);
      if (fromLast <= named.size()) {
        String field = named.get(named.size() - fromLast).field();
        digest.update((canonical(name, field) + "\r\n").getBytes(ISO_8859_1));
      }
    }
    String unsigned = OWN_VALUE.matcher(header.field()).replaceFirst("$1");
    return digest.digest(canonical(HEADER, unsigned).getBytes(ISO_8859_1));
  }

  /** Without its last line end. */
  private String canonical(String name, String field) {
    if (SignatureRecord.RELAXED.equalsIgnoreCase(tags.getHeaderCanonicalisationMethod())) {
      return name + ":" + relaxedValue(field);
    }
    return field.endsWith("\r\n") ? field.substring(0, field.length() - 2) : field;
  }

  private static String relaxedValue(String field) {
    String value = SPACE.matcher(field.substring(field.indexOf(':') + 1)).replaceAll(" ");
    // String.trim would also take the escape that ISO-2022-JP starts with.
    return CharMatcher.is(' ').trimFrom(value);
  }

  static MessageDigest digest(String name) {
    try {
      return MessageDigest.getInstance(name);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("this Java has no " + name, e);
    }
  }
}
