package org.jamespep.matchers.smtp;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.matchers.CannotTell;

/** The variables that rules can set, for one message. Names are in lower case, without the $. */
public final class SmtpVariables {
  public static final String SPAM_LEVEL = "spamlevel";
  public static final String PRIORITY = "priority";
  public static final String MACHINE_GENERATED = "machinegenerated";
  public static final String IS_SPAMMER = "isspammer";
  public static final String SERVER_LOGGING = "smtpserverlogging";
  public static final String MAIL_LOGGING = "maildecodinglogging";
  public static final String MIME_LOGGING = "mimedecodinglogging";

  private static final Set<String> NUMBERS =
      Set.of(
          SPAM_LEVEL,
          MACHINE_GENERATED,
          IS_SPAMMER,
          SERVER_LOGGING,
          MAIL_LOGGING,
          MIME_LOGGING,
          "acceptablehtmlparseerrors");

  private final Map<String, Operand> values = new LinkedHashMap<>();
  private final Map<String, Optional<Operand>> before = new HashMap<>();

  public SmtpVariables() {
    values.put(SPAM_LEVEL, Operand.Whole.ZERO);
    values.put("spamtests", Operand.Chars.EMPTY);
  }

  public Optional<Operand> find(String name) {
    Operand value = values.get(name);
    if (value == null && name.equals(PRIORITY)) {
      return Optional.of(Operand.of("normal"));
    }
    return value == null && NUMBERS.contains(name)
        ? Optional.of(Operand.Whole.ZERO)
        : Optional.ofNullable(value);
  }

  /** The value of one of the built-in numbers. */
  public long number(String name) {
    return values.getOrDefault(name, Operand.Whole.ZERO).numeric().orElse(0);
  }

  public void set(String name, Operand value) throws CannotTell {
    Operand checked = NUMBERS.contains(name) ? Operand.of(value.number()) : value;
    before.putIfAbsent(name, Optional.ofNullable(values.put(name, checked)));
  }

  /** Makes the changes so far final. */
  public void commit() {
    before.clear();
  }

  /** Undoes the changes since the last {@link #commit}. */
  public void rollBack() {
    before.forEach((name, old) -> values.compute(name, (key, changed) -> old.orElse(null)));
    before.clear();
  }

  /** Each value is a {@code Long} or a {@code String}. */
  public Map<String, Object> plain() {
    Map<String, Object> plain = new LinkedHashMap<>();
    values.forEach((name, value) -> plain.put(name, value.plain()));
    return Collections.unmodifiableMap(plain);
  }

  /** Whether the priority has been set to junk. */
  public boolean saysJunk() {
    return find(PRIORITY).orElseThrow().text().folded().equals("junk");
  }
}
