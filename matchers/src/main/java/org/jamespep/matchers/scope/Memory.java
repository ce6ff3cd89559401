package org.jamespep.matchers.scope;

import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntSupplier;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** What one recipient's rules have set so far. */
public final class Memory {
  final Map<String, Text> variables = new HashMap<>();
  final Map<String, String> notes = new HashMap<>();
  private int assignments;
  long score;
  int dice;
  IntSupplier draw = () -> ThreadLocalRandom.current().nextInt(1, 101);
  List<String> captures = List.of();
  @Nullable Dialect dialect;
  @Nullable ZoneId zone;
  boolean inDoubt;
  boolean finished;

  public long score() {
    return score;
  }

  public void setScore(long score) {
    this.score = score;
  }

  /** A number from 1 to 100 that is drawn once. */
  public int dice() {
    if (dice == 0) {
      dice = draw.getAsInt();
    }
    return dice;
  }

  /** The groups of the last regex that matched. */
  public List<String> captures() {
    return captures;
  }

  public void setCaptures(List<String> captures) {
    this.captures = captures;
  }

  public @Nullable Text variable(String lowerCaseName) {
    return variables.get(lowerCaseName);
  }

  public Set<String> variableNames() {
    return Collections.unmodifiableSet(variables.keySet());
  }

  public void setVariable(String name, String value) {
    variables.put(name.toLowerCase(Locale.ROOT), Text.of(value));
    assignments++;
  }

  /** How often a variable has been set, to tell cheaply that none has changed. */
  public int assignments() {
    return assignments;
  }

  /** Notes hold what commands have set and actions have counted. Rules cannot name them. */
  public Optional<String> note(String key) {
    return Optional.ofNullable(notes.get(key));
  }

  public void setNote(String key, String value) {
    notes.put(key, value);
  }

  public void setDialect(Dialect dialect) {
    this.dialect = dialect;
  }

  public void setZone(ZoneId zone) {
    this.zone = zone;
  }

  /** Whether a line was reached that could not be read or evaluated. */
  public boolean inDoubt() {
    return inDoubt;
  }

  public void doubt() {
    inDoubt = true;
  }

  /** Whether a rule has stopped the rules. */
  public boolean finished() {
    return finished;
  }

  public void finish() {
    finished = true;
  }
}
