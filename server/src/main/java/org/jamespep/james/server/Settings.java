package org.jamespep.james.server;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.postgres.Database;
import org.jamespep.mailets.SetTimeZone;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.Network;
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
  public static final String STANDARD_ACCOUNTS = "accounts/{user}@{domain}";
  public static final String STANDARD_STATE_FOLDER = "pep-state";

  /** Relative paths start at {@code base}. An unknown or bad parameter is named in the error. */
  public static Settings read(XmlParameters given, Path base) throws BadSyntax {
    Settings settings =
        new Settings(
            given
                .read("accounts", text -> AccountPaths.parse(text, base))
                .orElse(AccountPaths.parse(STANDARD_ACCOUNTS, base)),
            given.read("globalFiles", text -> SettingText.folder(text, base)),
            given
                .read("stateFolder", text -> SettingText.path(text, base))
                .orElse(base.resolve(STANDARD_STATE_FOLDER)),
            database(given),
            given.read("timeZone", SetTimeZone::zone).orElse(ZoneId.systemDefault()),
            given.read("dialect", Dialect::named).orElse(Dialect.DEFAULT),
            NetworkSet.of(
                given
                    .read("trustedRelays", text -> SettingText.list(text, Network::parse))
                    .orElse(List.of())),
            given.read("parents", Settings::parents).orElse(Map.of()),
            limits(given),
            Features.read(given, base));
    given.rejectUnread();
    return settings;
  }

  private static Optional<Database> database(XmlParameters given) throws BadSyntax {
    Optional<Database> database = given.read("database", Database::at);
    Optional<String> user = given.read("databaseUser", text -> text);
    Optional<String> password = given.read("databasePassword", text -> text);
    if (database.isEmpty() && (user.isPresent() || password.isPresent())) {
      throw new BadSyntax("<databaseUser> and <databasePassword> need <database>");
    }
    return database.map(at -> at.as(user, password));
  }

  private static Limits limits(XmlParameters given) throws BadSyntax {
    Limits limits = Limits.STANDARD;
    for (Limit limit : Limit.values()) {
      limits = limits.with(limit, given.read(limit.key(), Amount::parse).orElse(limit.standard()));
    }
    return limits;
  }

  private static Map<String, String> parents(String text) throws BadSyntax {
    Map<String, String> parents = new HashMap<>();
    for (String pair :
        SettingText.list(
            text.toLowerCase(Locale.ROOT).replaceAll("\\s*=\\s*", "="), entry -> entry)) {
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
