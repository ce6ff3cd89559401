package org.jamespep.james.server;

import java.nio.file.Path;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.postgres.Database;
import org.jamespep.james.settings.Setting;
import org.jamespep.james.settings.Syntax;
import org.jamespep.mailets.SetTimeZone;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Amount;

/** The operator's settings: the parameters of the {@code PepRules} element, read and checked. */
public record Settings(
    AccountPaths accounts,
    Optional<Path> globalFiles,
    Path stateFolder,
    Optional<Database> database,
    ZoneId timeZone,
    Dialect dialect,
    NetworkSet trustedRelays,
    Map<String, String> parents,
    Limits limits,
    List<Feature.Maker> features) {
  /** Relative paths start at {@code base}. An unknown or bad parameter is named in the error. */
  public static Settings read(XmlParameters given, Path base) throws BadSyntax {
    Settings settings =
        new Settings(
            Setting.ACCOUNTS.read(given, text -> AccountPaths.parse(text, base)),
            Setting.GLOBAL_FILES.ifGiven(given, text -> Syntax.folder(text, base)),
            Setting.STATE_FOLDER.read(given, text -> Syntax.path(text, base)),
            database(given),
            Setting.TIME_ZONE.ifGiven(given, SetTimeZone::zone).orElse(ZoneId.systemDefault()),
            Setting.DIALECT.read(given, Dialect::named),
            Setting.TRUSTED_RELAYS.networks(given),
            Setting.PARENTS.read(given, Settings::parents),
            limits(given),
            features(given, base));
    given.rejectUnread();
    return settings;
  }

  private static Optional<Database> database(XmlParameters given) throws BadSyntax {
    Optional<Database> database = Setting.DATABASE.ifGiven(given, Database::at);
    Optional<String> user = Setting.DATABASE_USER.ifGiven(given, text -> text);
    Optional<String> password = Setting.DATABASE_PASSWORD.ifGiven(given, text -> text);
    if (database.isEmpty() && (user.isPresent() || password.isPresent())) {
      throw new BadSyntax("<databaseUser> and <databasePassword> need <database>");
    }
    return database.map(at -> at.as(user, password));
  }

  private static Limits limits(XmlParameters given) throws BadSyntax {
    Limits limits = Limits.STANDARD;
    for (Limit limit : Limit.values()) {
      limits =
          limits.with(
              limit, given.read(limit.key(), syntaxOf(limit)).orElse(standard(limit, limits)));
    }
    return limits;
  }

  /** An operator who allows longer lists means them to be sent. */
  private static long standard(Limit limit, Limits earlier) {
    long list = Math.min(earlier.get(Limit.DISTRIBUTION_ADDRESSES), Integer.MAX_VALUE);
    return limit == Limit.CAUSED_RECIPIENTS
        ? Math.max(limit.standard(), 5 * list)
        : limit.standard();
  }

  private static XmlParameters.Reading<Long> syntaxOf(Limit limit) {
    return limit == Limit.MATCHING_MILLIS
        ? text -> Syntax.time(text, ChronoUnit.MILLIS).toMillis()
        : Amount::parse;
  }

  private static List<Feature.Maker> features(XmlParameters given, Path base) throws BadSyntax {
    List<Feature.Maker> makers = new ArrayList<>();
    // The thread's own class loader is James's, which does not see PEP.
    for (FeatureTable table :
        ServiceLoader.load(FeatureTable.class, Settings.class.getClassLoader())) {
      for (Feature.Reader reader : table.readers()) {
        makers.add(reader.read(given, base));
      }
    }
    return makers;
  }

  private static Map<String, String> parents(String text) throws BadSyntax {
    Map<String, String> parents = new HashMap<>();
    for (String pair :
        Syntax.list(text.toLowerCase(Locale.ROOT).replaceAll("\\s*=\\s*", "="), entry -> entry)) {
      String[] sides = pair.split("=", -1);
      if (sides.length != 2) {
        throw new BadSyntax("expected child@domain=parent@domain, not \"" + pair + "\"");
      }
      if (parents.put(Address.parse(sides[0]), Address.parse(sides[1])) != null) {
        throw new BadSyntax(sides[0] + " has more than one parent");
      }
    }
    return parents;
  }
}
