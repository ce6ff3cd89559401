package org.jamespep.james.server;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.util.Modules;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.compiler.dryrun.Decider;
import org.jamespep.compiler.run.Filter;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.postgres.PostgresStore;
import org.jamespep.james.quota.DiskCap;
import org.jamespep.mailets.challenge.ChallengeTerms;
import org.jamespep.mailets.challenge.HeldMail;
import org.jamespep.mailets.delivery.AddressRuns;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.delivery.Programs;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.mailets.dispatch.Dispatcher;
import org.jamespep.mailets.duplicate.RecentIds;
import org.jamespep.mailets.parts.DownloadStore;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.Callback;
import org.jamespep.matchers.dns.Dns;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.scan.Scanners;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.DeliveredIds;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.smtp.FilterFiles;
import org.jamespep.matchers.text.SubAddress;

/** PEP as the operator has set it up: the settings, joined to a host and a store. */
public final class PepServer
    implements Server, Decider, Dispatcher.Source, FilterFiles.Source, HeldMail.Source {
  private final Settings settings;
  private final Host host;
  private final AccountStore store;
  private final FileSource globalFiles;
  private final Clock clock;
  private final FileCache cache;
  private final DiskCap diskCap;
  private final Filter filter;
  private final List<Feature> features;
  private final Chores chores = new Chores();
  private final Injector injector;
  private final Services services;

  public PepServer(
      Settings settings, Host host, AccountStore store, FileSource globalFiles, Clock clock) {
    this.settings = settings;
    this.host = host;
    this.store = store;
    this.globalFiles = globalFiles;
    this.clock = clock.withZone(settings.timeZone());
    this.cache = new FileCache(settings.limits());
    this.diskCap = new DiskCap(settings.limits(), clock);
    this.filter = new Filter(settings.parents());
    this.injector = Guice.createInjector(modules());
    this.features = settings.features().stream().map(maker -> maker.on(this)).toList();
    this.services = injector.getInstance(Services.class);
  }

  /** The same server, with nothing that could ask another. */
  private PepServer(PepServer real) {
    this.settings = real.settings;
    this.host = real.host;
    this.store = real.store;
    this.globalFiles = real.globalFiles;
    this.clock = real.clock;
    this.cache = real.cache;
    this.diskCap = real.diskCap;
    this.filter = real.filter;
    this.injector = real.injector;
    this.features = real.features;
    this.services = real.services.askingNobody();
  }

  private com.google.inject.Module modules() {
    return binder -> {
      binder.install(new ServerModule(this));
      settings.features().stream()
          .filter(FeatureModule.class::isInstance)
          .forEach(feature -> binder.install((FeatureModule<?>) feature));
    };
  }

  /** This server's injector, or one like it if the feature was read from other settings. */
  Injector injectorWith(FeatureModule<?> feature) {
    return settings.features().contains(feature)
        ? injector
        : Guice.createInjector(Modules.override(modules()).with(feature));
  }

  /** Makes the classes that work on this server, such as its delivery loop. */
  @Internal
  public Injector injector() {
    return injector;
  }

  @Internal
  @Override
  public PepServer askingNobody() {
    return new PepServer(this);
  }

  /** With the stores that the settings name. */
  public static PepServer of(Settings settings, Host host) {
    return new PepServer(
        settings,
        host,
        settings
            .database()
            .<AccountStore>map(PostgresStore::new)
            .orElseGet(() -> WatchedDiskStore.start(settings)),
        globalFilesOf(settings),
        Clock.systemUTC());
  }

  /** The operator's global files, in front of the shipped ones. */
  public static FileSource globalFilesOf(Settings settings) {
    List<FileSource> layers = new ArrayList<>();
    settings.globalFiles().map(DiskFolder::trusting).ifPresent(layers::add);
    layers.add(new ShippedFiles());
    return new LayeredFiles(layers);
  }

  public Settings settings() {
    return settings;
  }

  public Host host() {
    return host;
  }

  public AccountStore store() {
    return store;
  }

  public List<Feature> features() {
    return features;
  }

  /** See {@link AccountStore#isReachable}. */
  @Override
  public boolean storeIsReachable() {
    return store.isReachable();
  }

  /** Starts the features' background work. */
  public void start() throws IOException {
    for (Feature feature : features) {
      feature.start(chores);
    }
  }

  /** See {@link Chores#every}. */
  public Chores chores() {
    return chores;
  }

  public void stop() {
    chores.close();
    features.forEach(Feature::stop);
    store.close();
  }

  /**
   * Decides what becomes of a delivery, and commits nothing.
   *
   * @deprecated Deliveries and dry runs pass their options.
   */
  @Deprecated
  public void decide(Delivery delivery) {
    decide(delivery, RunOptions.implied());
  }

  @Internal
  @Override
  public void decide(Delivery delivery, RunOptions options) {
    if (HandBack.Mark.UNFILTERED.isOn(delivery)) {
      return;
    }
    AddressRuns.decide(delivery, run -> decideForOneAddress(run, options));
  }

  private void decideForOneAddress(Delivery delivery, RunOptions options) {
    for (Feature feature : features) {
      if (feature.intercept(delivery)) {
        return;
      }
    }
    filter.decide(delivery, options);
    features.forEach(feature -> feature.conclude(delivery));
  }

  @Internal
  @Override
  public List<String> childrenOf(Account parent) {
    String localPart = parent.address().substring(0, parent.address().lastIndexOf('@') + 1);
    // Several domains may share a local part's files.
    return settings.parents().entrySet().stream()
        .filter(entry -> entry.getValue().startsWith(localPart))
        .filter(entry -> account(entry.getValue()).files().id().equals(parent.files().id()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** See {@link Feature#meantBy}. */
  public Optional<String> meantBy(String address, String sender) {
    for (Feature feature : features) {
      Optional<String> meant = feature.meantBy(address, sender);
      if (meant.isPresent()) {
        return meant;
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<Dns> dns() {
    return services.dns();
  }

  @Override
  public Optional<Callback> callback() {
    return services.callback();
  }

  @Override
  public Optional<Scanners> scanners() {
    return services.scanners();
  }

  @Override
  public Optional<Programs> programs() {
    return services.programs();
  }

  @Override
  public Optional<DownloadStore> downloads() {
    return services.downloads();
  }

  @Override
  public Optional<Duration> challengeLifetime() {
    return services.challenges().map(ChallengeTerms::lifetime);
  }

  @Internal
  @Override
  public Optional<HeldMail> heldMail() {
    return services.heldMail();
  }

  @Internal
  @Override
  public Optional<UnwantedFolders> unwantedFolders() {
    return services.unwantedFolders();
  }

  @Override
  public Optional<Dispatcher> dispatcher() {
    return services.dispatcher();
  }

  @Override
  public Optional<FilterFiles> filterFiles() {
    return services.filters().flatMap(FilterFiles.Source::filterFiles);
  }

  @Override
  public Optional<MailFolders> mailFolders() {
    return host.mailFolders();
  }

  /**
   * @deprecated Use the method for the service, or have the feature injected.
   */
  @Deprecated
  @Override
  public <T> Optional<T> facility(Class<T> kind) {
    return features.stream().flatMap(feature -> feature.facility(kind).stream()).findFirst();
  }

  @Override
  public AccountFiles sharedFiles() {
    return store.shared();
  }

  @Override
  public void handBack(HandBack message) throws IOException {
    host.handBack(message);
  }

  @Override
  public boolean receivesOwnAddresses() {
    return host.receivesOwnAddresses();
  }

  @Override
  public Limits limits() {
    return settings.limits();
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Dialect dialect() {
    return settings.dialect();
  }

  @Override
  public NetworkSet trustedRelays() {
    return settings.trustedRelays();
  }

  @Override
  public FileCache cache() {
    return cache;
  }

  @Override
  public FileSource globalFiles() {
    return globalFiles;
  }

  @Override
  public Account account(String address) {
    String lowerCase = withoutDetail(address.toLowerCase(Locale.ROOT));
    return new HostedAccount(lowerCase, store.filesOf(storedAs(lowerCase)), host);
  }

  /**
   * The address under which an account's files are. Without virtual hosting, a user's addresses
   * share the first that has a {@code mailrule}, unless one has rules of its own.
   */
  public String storedAs(String address) {
    int at = address.lastIndexOf('@');
    if (at < 0 || host.hasVirtualHosting()) {
      return address;
    }
    // Only the editor of 0.1.0 saved under localhost, where no mail from outside ever looked.
    if (!address.endsWith("@localhost") && hasRules(address)) {
      return address;
    }
    List<String> all = host.addressesOf(address.substring(0, at));
    return all.contains(address)
        ? all.stream().filter(this::hasRules).findFirst().orElse(all.get(0))
        : address;
  }

  private boolean hasRules(String address) {
    try {
      return store.filesOf(address).version(RuleFinder.MAILRULE).isPresent();
    } catch (IOException unreadable) {
      // Reading it will fail too, and put the delivery in doubt.
      return true;
    }
  }

  /** James 3.9 stores mail for {@code ann+news@} in the mailbox of {@code ann@}; 3.8 does not. */
  private String withoutDetail(String address) {
    return SubAddress.of(address)
        .filter(parts -> host.login(address).indexOf('+') < 0)
        .map(SubAddress::base)
        .orElse(address);
  }

  @Override
  public boolean isAddressOf(Account account, String address) throws IOException {
    List<String> own = new ArrayList<>(host.addressesOf(account.login()));
    own.add(account.address());
    String base = SubAddress.baseOf(address);
    return leadsTo(own, address)
        || (!base.equals(address) && leadsTo(own, base) && !host.hasExactly(address));
  }

  private boolean leadsTo(List<String> own, String address) throws IOException {
    return own.contains(address) || host.membersOf(address).stream().anyMatch(own::contains);
  }

  @Internal
  @Override
  public boolean isGroup(String address) throws IOException {
    return host.membersOf(address).size() > 1;
  }

  @Internal
  @Override
  public Optional<DeliveredIds> deliveredIds() {
    return Optional.of(new RecentIds(this));
  }

  @Internal
  @Override
  public List<String> endsOf(String address) {
    List<String> targets = host.targetsOf(address);
    return targets.isEmpty() ? List.of(address.toLowerCase(Locale.ROOT)) : targets;
  }

  @Override
  public List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient) {
    return host.originalRecipients(mail, message, recipient);
  }

  @Override
  public AccountFiles filesOf(Account account) {
    return diskCap.on(store.filesOf(storedAs(account.address())));
  }

  @Override
  public Outbox outbox() {
    return host.outbox();
  }

  private record HostedAccount(String address, FileSource files, Host host) implements Account {
    @Override
    public String login() {
      return host.login(address);
    }

    @Override
    public long mailboxBytes() throws CannotTell {
      return host.mailboxBytes(login());
    }

    @Override
    public List<String> folders() throws CannotTell {
      Optional<MailFolders> folders = host.mailFolders();
      try {
        return folders.isPresent() ? folders.get().names(login()) : List.of();
      } catch (IOException e) {
        throw new CannotTell(String.valueOf(e.getMessage()));
      }
    }
  }
}
