package org.jamespep.james.quota;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.TextFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How large each mailbox may be: by the account's {@code .quota}, within the operator's bounds. */
public final class Quotas implements Feature {
  private static final Logger LOG = LoggerFactory.getLogger(Quotas.class);
  private static final String FILE = ".quota";

  record Options(Optional<Long> standard, long minimum, long maximum) {}

  private final FileCache cache;
  private final Options options;

  @Inject
  Quotas(FileCache cache, Options options) {
    this.cache = cache;
    this.options = options;
  }

  /** A bound that the operator has not set gives way to the figures that they have. */
  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Optional<Long> standard = Setting.QUOTA_DEFAULT.ifGiven(given, Amount::parse);
    Optional<Long> least = Setting.QUOTA_MINIMUM.ifGiven(given, Amount::parse);
    Optional<Long> most = Setting.QUOTA_MAXIMUM.ifGiven(given, Amount::parse);
    List<Long> figures = Stream.of(standard, least, most).flatMap(Optional::stream).toList();
    long minimum =
        least.orElse(
            figures.stream().reduce(Setting.QUOTA_MINIMUM.read(given, Amount::parse), Math::min));
    long maximum =
        most.orElse(
            figures.stream().reduce(Setting.QUOTA_MAXIMUM.read(given, Amount::parse), Math::max));
    if (minimum > maximum) {
      throw new BadSyntax("<quotaMinimum> is more than <quotaMaximum>");
    }
    return new FeatureModule<>(Quotas.class, new Options(standard, minimum, maximum));
  }

  /** In bytes; empty if the account has no quota. */
  public Optional<Long> of(Account account) throws IOException {
    return cache
        .get(account.files(), FILE, new QuotaFile(account.address()))
        .flatMap(own -> own)
        .or(options::standard)
        .map(bytes -> Math.max(options.minimum(), Math.min(options.maximum(), bytes)));
  }

  /** The size of the mailbox is looked up only if it has a quota. */
  public boolean isOver(Account account) throws IOException, CannotTell {
    Optional<Long> quota = of(account);
    return quota.isPresent() && account.mailboxBytes() > quota.get();
  }

  /** Its values are cached, so a bad file is logged once and not for every message. */
  private record QuotaFile(String owner) implements FileCache.Reader<Optional<Long>> {
    @Override
    public Limit sizeLimit() {
      return Limit.RULE_FILE_BYTES;
    }

    @Override
    public Optional<Long> read(String name, byte[] content) {
      String text = TextFile.decode(content).replaceAll("[\\h\\v]+", " ").strip();
      try {
        return Optional.of(Amount.parse(text));
      } catch (BadSyntax e) {
        LOG.warn("{} of {} is ignored: {}", name, owner, Excerpt.of(e.reason(), 200));
        return Optional.empty();
      }
    }

    @Override
    public long weigh(Optional<Long> value, int contentBytes) {
      return Long.BYTES;
    }
  }
}
