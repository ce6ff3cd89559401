package org.jamespep.matchers.list;

import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.Room;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.SenderTags;
import org.jamespep.matchers.text.SubAddress;
import org.jamespep.matchers.text.TextFile;

/**
 * A user's known senders, ready for look-ups. A line has an address or {@code *@domain}, and may
 * end in a comment. Addresses are compared by their {@linkplain #keyOf keys}. Immutable.
 */
@Internal
public final class KnownList {
  public static final String FILE = "mailrule.known";

  private static final String ANYONE = "*@";
  private static final int MAX_ADDRESS_CHARS = 254;
  private static final int MAX_BAD_LINES = 20;
  private static final Pattern LOCAL_PART =
      Pattern.compile("[\\p{L}\\p{M}\\p{N}.!#$%&'*+/=?^_`{|}~-]++");
  private static final Pattern BARE_DOMAIN =
      Pattern.compile("[\\p{L}\\p{N}-]++\\.[\\p{L}\\p{N}.-]++");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)#");
  private static final Pattern NAMED = Pattern.compile("[^<>]*+<([^<>]++)>");
  private static final KnownList EMPTY = parse(new byte[0], Limits.STANDARD);

  private final KeySet keys = new KeySet(KeySet.Place.WHOLE);
  private final List<PatternList.BadLine> badLines = new ArrayList<>();
  private boolean hasEntries;

  private enum Loader implements FileCache.Reader<KnownList> {
    INSTANCE;

    @Override
    public Limit sizeLimit() {
      return Limit.LIST_FILE_BYTES;
    }

    @Override
    public KnownList read(String name, byte[] content) {
      return read(name, content, Limits.STANDARD);
    }

    @Override
    public KnownList read(String name, byte[] content, Limits limits) {
      return parse(content, limits);
    }

    @Override
    public long weigh(KnownList list, int contentBytes) {
      return list.keys.heapBytes() + 300L * list.badLines.size();
    }
  }

  private KnownList() {}

  /** The list in an account's files, through the cache. No file is an empty list. */
  public static KnownList in(FileSource files, Site site) throws IOException {
    return site.cache().get(files, FILE, Loader.INSTANCE).orElse(EMPTY);
  }

  public static KnownList parse(byte[] content, Limits limits) {
    KnownList list = new KnownList();
    Room room = new Room(limits);
    Iterator<String> lines = TextFile.eachLine(content);
    for (int number = 1; lines.hasNext(); number++) {
      list.read(number, lines.next());
      try {
        room.check(list.keys.heapBytes());
      } catch (BadSyntax e) {
        KnownList refused = new KnownList();
        refused.badLines.add(new PatternList.BadLine(number, e.reason()));
        return refused;
      }
    }
    list.keys.trimmed();
    return list;
  }

  private void read(int number, String line) {
    try {
      Optional<String> entry = entryOn(line);
      entry.ifPresent(keys::add);
      hasEntries |= entry.isPresent();
    } catch (BadSyntax e) {
      if (badLines.size() < MAX_BAD_LINES) {
        badLines.add(new PatternList.BadLine(number, e.reason()));
      }
    }
  }

  /** The key or the {@code *@domain} that a line holds. Empty for a comment or a blank line. */
  public static Optional<String> entryOn(String line) throws BadSyntax {
    Matcher comment = COMMENT.matcher(line);
    String text = PatternList.trim(comment.find() ? line.substring(0, comment.start()) : line);
    if (text.isEmpty()) {
      return Optional.empty();
    }
    Matcher named = NAMED.matcher(text);
    Optional<String> entry =
        text.startsWith(ANYONE) || text.startsWith("@") || BARE_DOMAIN.matcher(text).matches()
            ? DnsNames.domain(text.substring(text.indexOf('@') + 1)).map(domain -> ANYONE + domain)
            : keyOf(named.matches() ? named.group(1) : text);
    if (entry.isEmpty()) {
      throw new BadSyntax("expected one address or *@domain, not \"" + Excerpt.of(text, 80) + "\"");
    }
    return entry;
  }

  /** The line that reads back as this entry, and not as a comment. */
  public static String lineFor(String entry) {
    return entry.startsWith("#") ? "<" + entry + ">" : entry;
  }

  /**
   * One spelling for a person's addresses: in lower case, with no BATV tag or sub-address, and with
   * the domain in ASCII. Empty for text that is no address, or that would stand for a whole domain.
   */
  public static Optional<String> keyOf(String address) {
    return plain(address)
        .map(SubAddress::baseOf)
        .filter(key -> !key.startsWith(ANYONE) && key.length() <= MAX_ADDRESS_CHARS);
  }

  /** As {@link #keyOf}, but with any sub-address. */
  public static Optional<String> plain(String address) {
    int at = address.lastIndexOf('@');
    if (at < 1 || address.length() > MAX_ADDRESS_CHARS) {
      return Optional.empty();
    }
    String local = address.substring(0, at);
    if (local.length() > 2 && local.startsWith("\"") && local.endsWith("\"")) {
      local = local.substring(1, local.length() - 1);
    }
    local = Normalizer.normalize(local.toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
    Optional<String> domain = DnsNames.domain(address.substring(at + 1));
    if (domain.isEmpty() || !LOCAL_PART.matcher(local).matches()) {
      return Optional.empty();
    }
    // An SRS tag stays, as any domain can put another's address into one.
    return Optional.of(SenderTags.withoutBatv(local + "@" + domain.get()));
  }

  /**
   * The From address, if there is exactly one. With more, a mail client may show one that DMARC has
   * not judged.
   */
  public static Optional<String> authorOf(MessageView message) throws CannotTell {
    List<Header> from = message.headers("from");
    return from.size() == 1 && from.get(0).addresses().size() == 1
        ? Optional.of(from.get(0).addresses().get(0).value())
        : Optional.empty();
  }

  /** Whether a line has just this entry. */
  public boolean has(String entry) {
    return keys.foundIn(entry);
  }

  /**
   * Whether a line has this key or its domain.
   *
   * @throws CannotTell if none has, but a line is invalid
   */
  public boolean covers(String key) throws CannotTell {
    if (has(key) || has(ANYONE + key.substring(key.indexOf('@') + 1))) {
      return true;
    }
    if (!badLines.isEmpty()) {
      throw PatternList.cannotTell(FILE, badLines.get(0).line(), badLines.get(0).reason());
    }
    return false;
  }

  /** The first few invalid lines. */
  public List<PatternList.BadLine> badLines() {
    return List.copyOf(badLines);
  }

  /** Whether the file has text but no address, as rules that 0.1.0 ran under this name have. */
  public boolean isSomethingElse() {
    return !hasEntries && !badLines.isEmpty();
  }
}
