package org.jamespep.james.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;
import org.postgresql.Driver;

/** Where a database is, and how to log in to it. It shows nobody the password. */
public final class Database {
  private static final Pattern WITH_PASSWORD = Pattern.compile("(?i)[?&;]password=|^[^?]*@");
  private static final Pattern DRIVER_CLASS =
      Pattern.compile("(?i)([?&]\\w*(?:factory|verifier|callback|classname)=)org\\.postgresql\\.");
  private static final Driver DRIVER = privateDriver();

  private final String url;
  private final Properties properties = new Properties();

  private Database(String url) {
    this.url = url;
    properties.setProperty("ApplicationName", "pep");
    properties.setProperty("connectTimeout", "5");
    properties.setProperty("loginTimeout", "5");
    properties.setProperty("socketTimeout", "30");
    properties.setProperty("tcpKeepAlive", "true");
    // Behind a pooler, the next transaction may run where a statement was never prepared.
    properties.setProperty("prepareThreshold", "0");
  }

  public static Database at(String url) throws BadSyntax {
    // The driver quotes the URL in its complaints.
    if (WITH_PASSWORD.matcher(url).find()) {
      throw new BadSyntax("the password is given apart from the URL, to keep it out of logs");
    }
    if (!DRIVER.acceptsURL(url)) {
      throw new BadSyntax("expected a URL such as jdbc:postgresql://host:5432/pep");
    }
    return new Database(url);
  }

  public Database as(Optional<String> user, Optional<String> password) {
    Database database = new Database(url);
    user.ifPresent(name -> database.properties.setProperty("user", name));
    password.ifPresent(secret -> database.properties.setProperty("password", secret));
    return database;
  }

  Connection connect() throws SQLException {
    return DRIVER.connect(withBundledClasses(url), properties);
  }

  /** The drop-in JAR has the driver's classes, such as its SSL factories, under another name. */
  private static String withBundledClasses(String url) {
    return DRIVER_CLASS.matcher(url).replaceAll("$1" + Driver.class.getPackageName() + ".");
  }

  /** Loading the driver offers it to the whole JVM, where James may have one of its own. */
  private static Driver privateDriver() {
    try {
      if (Driver.isRegistered()) {
        Driver.deregister();
      }
      return new Driver();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String toString() {
    return url.split("\\?", 2)[0];
  }
}
