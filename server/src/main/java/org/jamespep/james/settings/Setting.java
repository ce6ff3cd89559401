package org.jamespep.james.settings;

import java.time.Duration;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Interval;

/**
 * The table of the operator's settings, but for the bounds in {@link Limit}. The manual's list is
 * made from it, and a default is read just as if the operator had written it.
 */
@Internal
public enum Setting {
  ACCOUNTS(
      "accounts",
      Topic.ACCOUNTS,
      "accounts/{user}@{domain}",
      "Each account's folder, which is made at its first write. `{domain}` may be left out."),
  GLOBAL_FILES(
      "globalFiles",
      Topic.ACCOUNTS,
      "",
      "A folder of rule, list and reply files for everybody. A file there hides a shipped"
          + " one of its name. Its `mailrule.default` runs for users with no `mailrule`."),
  STATE_FOLDER(
      "stateFolder",
      Topic.ACCOUNTS,
      "pep-state",
      "The folder for what belongs to no one account, such as the queue of faxes."),
  PARENTS("parents", Topic.ACCOUNTS, "", "Entries of the form `child@domain=parent@domain`."),
  ACTIVITY(
      "activity",
      Topic.ACCOUNTS,
      "on",
      "Whether each account's recent deliveries are recorded for the editor."),

  COLLECT_KNOWN(
      "collectKnown",
      Topic.ACCOUNTS,
      "all",
      "For whom the recipients of sent mail become [known senders](../rules/known.md): `all`"
          + " users, those with `rules` of their own, or `off`."),

  JUNK_FOLDERS(
      "junkFolders",
      Topic.STORED_MAIL,
      "Spam, Junk, Junk E-mail, Junk Email",
      "The folders for junk, with commas between. Subfolders count too, here and below."),
  TRASH_FOLDERS(
      "trashFolders",
      Topic.STORED_MAIL,
      "Trash, Deleted Items, Deleted Messages",
      "The folders for deleted mail. A `delete` on stored mail uses the first that the user has."),
  SENT_FOLDERS(
      "sentFolders",
      Topic.STORED_MAIL,
      "Sent, Sent Items, Sent Messages",
      "The folders for sent mail."),
  LEARNING(
      "learning",
      Topic.STORED_MAIL,
      "on",
      "Whether PEP [learns](../rules/learning.md) from the mail that users move or store in Sent."),
  DRAFT_FOLDERS(
      "draftFolders",
      Topic.STORED_MAIL,
      "Drafts, Templates, Outbox",
      "The folders for mail that is still to be sent."),
  DAILY_TIME(
      "dailyTime",
      Topic.STORED_MAIL,
      "03:00",
      "When each account's [`mailrule.daily`](../rules/daily.md) runs, in `timeZone`, or `off`."),

  TIME_ZONE(
      "timeZone",
      Topic.RULES,
      "",
      "For `timeframe`, `daterange` and dates in file names. Without it, the server's."),
  DIALECT("dialect", Topic.RULES, "default", "Or `classic`. A rule file can choose for itself."),
  TRUSTED_RELAYS(
      "trustedRelays",
      Topic.RULES,
      "",
      "Addresses and networks that pass mail on to you. The value `ip` is the first hop"
          + " before them."),
  HOLD_DELETED(
      "holdDeleted",
      Topic.RULES,
      "7d",
      "How long mail that rules drop can be restored, or `off`. Once this is set, `holdPercent`"
          + " does not apply, and a message that cannot be held is kept."),
  HOLD_PERCENT(
      "holdPercent",
      Topic.RULES,
      "10",
      "The share of `maxAccountBytes` that held mail may take. The oldest makes room."),
  CHALLENGE_LIFETIME(
      "challengeLifetime",
      Topic.RULES,
      "7d",
      "How long mail stays frozen while its sender has not answered."),

  DELIVERIES_AT_ONCE(
      "deliveriesAtOnce",
      Topic.RULES,
      "2",
      "How many deliveries to one account may overlap on a node. Its further mail waits in PEP's"
          + " queue."),
  DATABASE(
      "database",
      Topic.DATABASE,
      "",
      "A JDBC URL such as `jdbc:postgresql://db.example.org/pep?sslmode=verify-full`."
          + " `accounts` and `stateFolder` are then unused."),
  DATABASE_USER(
      "databaseUser",
      Topic.DATABASE,
      "",
      "The role, which must be allowed to create tables and functions. Without it, the"
          + " system user."),
  DATABASE_PASSWORD(
      "databasePassword",
      Topic.DATABASE,
      "",
      "Its password, or else it comes from `~/.pgpass`. A password in the URL is refused, to"
          + " keep it out of logs."),
  STORE_RETRY(
      "storeRetry",
      Topic.DATABASE,
      "1m",
      "The pause before mail that waits for the store is tried again."),
  STORE_WAIT(
      "storeWait",
      Topic.DATABASE,
      "1h",
      "How long mail waits for the store in all. With `0s` it does not wait."),

  RELAY_PROCESSOR(
      "relayProcessor",
      Topic.FORWARDING,
      "",
      "Where forwards to other servers start. Without it, `relay` if James has that, or else"
          + " `root`."),
  SRS_SECRET(
      "srsSecret",
      Topic.FORWARDING,
      "",
      "Turns SRS on. It has 16 characters or more, and is the same on every node."),
  SRS_DOMAIN(
      "srsDomain",
      Topic.FORWARDING,
      "",
      "The domain of SRS addresses, for which James must take mail. Without it, the"
          + " forwarding account's."),

  QUOTA_DEFAULT("quotaDefault", Topic.QUOTAS, "", "The quota of an account with no `.quota`."),
  QUOTA_MINIMUM(
      "quotaMinimum",
      Topic.QUOTAS,
      "250K",
      "A smaller quota is raised to this. If it is not set, it gives way to the other two."),
  QUOTA_MAXIMUM(
      "quotaMaximum",
      Topic.QUOTAS,
      "20M",
      "A larger quota is lowered to this. If it is not set, it gives way to the other two."),

  FILTERS(
      "filters",
      Topic.SMTP_RULES,
      "",
      "The folder of the SMTP rules. Without it, they and the blacklist are off."),
  STRIKES(
      "strikes", Topic.SMTP_RULES, "3", "How many strikes blacklist an address, from 1 to 100."),
  STRIKE_WINDOW("strikeWindow", Topic.SMTP_RULES, "10m", "How long a strike counts."),
  BLACKLIST_TIME("blacklistTime", Topic.SMTP_RULES, "1h", "The length of a ban for strikes."),

  WEB_PORT(
      "webPort",
      Topic.WEB_SERVER,
      "",
      "Turns the web server on. 0 is any free port, which is logged."),
  WEB_HOST("webHost", Topic.WEB_SERVER, "127.0.0.1", "The address to listen on."),
  WEB_URL(
      "webUrl",
      Topic.WEB_SERVER,
      "",
      "What links start with, if not the host and port. A proxy must strip any path in it."),
  WEB_KEYSTORE(
      "webKeystore",
      Topic.WEB_SERVER,
      "",
      "A PKCS12 file, which turns TLS on. Use it or a TLS proxy for anything but loopback."),
  WEB_KEYSTORE_PASSWORD("webKeystorePassword", Topic.WEB_SERVER, "", "Its password."),
  WEB_THREADS(
      "webThreads", Topic.WEB_SERVER, "16", "Requests answered at once. 256 more may wait."),
  WEB_REQUEST_TIME(
      "webRequestTime",
      Topic.WEB_SERVER,
      "10s",
      "The time to send a request, and to answer it if it has a body."),
  WEB_RESPONSE_TIME(
      "webResponseTime",
      Topic.WEB_SERVER,
      "10m",
      "The time to answer any other, such as a download."),
  DOWNLOAD_EXPIRY(
      "downloadExpiry", Topic.WEB_SERVER, "30d", "How long the link to a stored part lasts."),
  EDITOR(
      "editor",
      Topic.WEB_SERVER,
      "off",
      "`on` serves the users' editor at `/editor/`. It needs `webPort`."),
  EDITOR_HELP(
      "editorHelp",
      Topic.WEB_SERVER,
      "",
      "The `http` or `https` address that the editor's Help leads to, in place of its own page."),
  EDITOR_PROXIES(
      "editorProxies",
      Topic.WEB_SERVER,
      "",
      "Addresses and networks of your proxies. The last entry of their `X-Forwarded-For` is"
          + " taken as the client."),

  DNS_RESOLVERS(
      "dnsResolvers",
      Topic.DNS,
      "system",
      "`system`, `none`, or IP addresses in order of preference, as in `192.0.2.53,"
          + " [::1]:5353`."),
  DNS_TIMEOUT("dnsTimeout", Topic.DNS, "3s", "The time for one look-up, over all resolvers."),
  DNS_LOOKUPS_PER_DELIVERY(
      "dnsLookupsPerDelivery", Topic.DNS, "20", "Look-ups by `resolve` and `dnsbl` together."),
  DNS_LOOKUPS_PER_CHECK(
      "dnsLookupsPerCheck",
      Topic.DNS,
      "50",
      "Look-ups by each of `spf`, `dkim` and `dmarc` for one message."),
  DNS_WAIT_PER_DELIVERY(
      "dnsWaitPerDelivery",
      Topic.DNS,
      "10s",
      "After this much waiting, a delivery begins no more look-ups. Each of `spf`, `dkim` and"
          + " `dmarc` has as long again."),
  DNS_CACHE_ENTRIES(
      "dnsCacheEntries",
      Topic.DNS,
      "10000",
      "Answers kept in memory, each for its TTL and at most an hour. Failures are not kept."),

  CALLBACK(
      "callback",
      Topic.CALLBACKS,
      "off",
      "Whether the value `callback` asks the sender's mail server."),
  CALLBACK_HELO(
      "callbackHelo",
      Topic.CALLBACKS,
      "",
      "This server's name. It is needed when `callback` is on."),
  CALLBACK_TIMEOUT(
      "callbackTimeout", Topic.CALLBACKS, "15s", "The time for a whole call, with its look-ups."),
  CALLBACK_ALLOWED(
      "callbackAllowed",
      Topic.CALLBACKS,
      "",
      "Networks that may be called although they are private, loopback, link-local or"
          + " reserved."),
  CALLBACK_PORT("callbackPort", Topic.CALLBACKS, "25", "The port to call."),
  CALLBACKS_PER_MINUTE("callbacksPerMinute", Topic.CALLBACKS, "30", "Calls over all domains."),
  CALLBACKS_PER_DOMAIN_PER_MINUTE(
      "callbacksPerDomainPerMinute", Topic.CALLBACKS, "5", "Calls for one sender domain."),
  CALLBACK_CACHE_TIME(
      "callbackCacheTime",
      Topic.CALLBACKS,
      "2h",
      "How long an answer is kept. An unclear one is kept for five minutes."),

  SPAMD(
      "spamd",
      Topic.SCANNERS,
      "",
      "`HOST` or `HOST:PORT`; the port is 783 if left out. Plain TCP, with spamd's site-wide"
          + " preferences."),
  RAZOR_CHECK(
      "razorCheck",
      Topic.SCANNERS,
      "",
      "A command line, such as `/usr/bin/razor-check -home=/var/lib/razor`."),
  DCCPROC(
      "dccproc",
      Topic.SCANNERS,
      "",
      "A command line, such as `/usr/local/bin/dccproc`. Add `-Q` to ask without reporting."),
  SCAN_TIME_LIMIT(
      "scanTimeLimit",
      Topic.SCANNERS,
      "20s",
      "The time for a whole call to spamd. A program has it to wait for a turn, and again to"
          + " run."),
  SCAN_BYTES("scanBytes", Topic.SCANNERS, "10M", "The largest message that is scanned."),
  SCAN_RUNS_AT_ONCE(
      "scanRunsAtOnce",
      Topic.SCANNERS,
      "4",
      "How many runs of each of the two programs may overlap."),

  PROGRAMS(
      "programs",
      Topic.PROGRAMS_AND_GATEWAYS,
      "",
      "An element for each program that `exec` may run, holding its command line. Names"
          + " ignore case."),
  PROGRAM_TIME_LIMIT(
      "programTimeLimit",
      Topic.PROGRAMS_AND_GATEWAYS,
      "30s",
      "The longest run, and the longest wait for a turn. The delivery waits meanwhile."),
  PROGRAM_RUNS_AT_ONCE(
      "programRunsAtOnce",
      Topic.PROGRAMS_AND_GATEWAYS,
      "4",
      "How many runs of each program may overlap."),
  PAGERS(
      "pagers",
      Topic.PROGRAMS_AND_GATEWAYS,
      "",
      "An element for each carrier, holding its gateway."),
  FAXES("faxes", Topic.PROGRAMS_AND_GATEWAYS, "", "An element for each city, holding its gateway."),
  GATEWAY_TIMEOUT_SECONDS(
      "gatewayTimeoutSeconds",
      Topic.PROGRAMS_AND_GATEWAYS,
      "30s",
      "The time for one attempt, up to a day. A bare number is seconds."),
  GATEWAY_RETRY_SECONDS(
      "gatewayRetrySeconds",
      Topic.PROGRAMS_AND_GATEWAYS,
      "1m",
      "The pause after the first failure, which doubles each time. A bare number is seconds.");

  /** A group of settings in the manual. */
  public enum Topic {
    ACCOUNTS("Accounts"),
    RULES("Rules"),
    STORED_MAIL("Stored mail"),
    DATABASE("Database"),
    FORWARDING("Forwarding"),
    QUOTAS("Quotas"),
    SMTP_RULES("SMTP rules"),
    WEB_SERVER("Web server"),
    DNS("DNS"),
    CALLBACKS("Callbacks"),
    SCANNERS("Scanners"),
    PROGRAMS_AND_GATEWAYS("Programs and gateways");

    private final String title;

    Topic(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  private final String key;
  private final Topic topic;
  private final String defaultText;
  private final String meaning;

  Setting(String key, Topic topic, String defaultText, String meaning) {
    this.key = key;
    this.topic = topic;
    this.defaultText = defaultText;
    this.meaning = meaning;
  }

  /** The name of its element. */
  public String key() {
    return key;
  }

  public Topic topic() {
    return topic;
  }

  /** Empty if it has no default. */
  public String defaultText() {
    return defaultText;
  }

  /** In Markdown. */
  public String meaning() {
    return meaning;
  }

  /** Empty unless the operator has given it. */
  public <T> Optional<T> ifGiven(XmlParameters given, XmlParameters.Reading<T> syntax)
      throws BadSyntax {
    return given.read(key, syntax);
  }

  /** As given, or else its default. */
  public <T> T read(XmlParameters given, XmlParameters.Reading<T> syntax) throws BadSyntax {
    Optional<T> value = ifGiven(given, syntax);
    return value.isPresent() ? value.get() : syntax.from(defaultText);
  }

  /** A time that is longer than nothing. */
  public Duration time(XmlParameters given) throws BadSyntax {
    return read(given, Interval::positive);
  }

  public int number(XmlParameters given, int least, int most) throws BadSyntax {
    return read(given, text -> (int) Amount.parse(text, least, most));
  }

  public boolean isOn(XmlParameters given) throws BadSyntax {
    return read(given, Syntax::onOrOff);
  }

  public NetworkSet networks(XmlParameters given) throws BadSyntax {
    return NetworkSet.of(read(given, text -> Syntax.list(text, Network::parse)));
  }
}
