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
import org.jamespep.Internal;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * What one recipient's rules have set so far. What decides the message's fate is in fields, and
 * what only one action or test needs is in a {@link Slot}. One is made for every delivery, so each
 * map is made only when something is put in it.
 */
public final class Memory {
  private static final String KEEP = "keep";
  private static final String RELEASE = "release";
  private static final String FOLDER = "folder";

  private static final Slot<HeaderEdits> HEADER_EDITS =
      Slot.of("headeredits", HeaderEdits.NONE, HeaderEdits::parse);

  private @Nullable Map<String, Text> variables;
  private @Nullable Map<Slot<?>, Object> slots;

  /** The slots as spooled mail had them, for those that have not been set since. */
  private Map<String, String> stored = Map.of();

  private boolean keepAsked;
  private boolean releaseAsked;
  private @Nullable String folder;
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
    return variables == null ? null : variables.get(lowerCaseName);
  }

  public Set<String> variableNames() {
    return variables == null ? Set.of() : Collections.unmodifiableSet(variables.keySet());
  }

  public void setVariable(String name, String value) {
    if (variables == null) {
      variables = new HashMap<>();
    }
    variables.put(name.toLowerCase(Locale.ROOT), Text.of(value));
    assignments++;
  }

  /** How often a variable has been set, to tell cheaply that none has changed. */
  public int assignments() {
    return assignments;
  }

  @Internal
  public HeaderEdits headerEdits() {
    return get(HEADER_EDITS);
  }

  @Internal
  public void editHeaders(HeaderEdits more) {
    set(HEADER_EDITS, headerEdits().then(more));
  }

  /** Whether a rule or a failed action has kept the message. Nothing takes that back. */
  public boolean keepAsked() {
    return keepAsked;
  }

  public void askToKeep() {
    keepAsked = true;
  }

  /** Whether a rule has let the message go. It goes only if nothing keeps it. */
  public boolean releaseAsked() {
    return releaseAsked;
  }

  public void askToRelease() {
    releaseAsked = true;
  }

  /** The folder that a rule has chosen for the message. */
  public Optional<String> folder() {
    return Optional.ofNullable(folder);
  }

  public void setFolder(String folder) {
    this.folder = folder;
  }

  @SuppressWarnings("unchecked") // Only set() puts a value in, and it has the slot's type.
  public <T> T get(Slot<T> slot) {
    Object value = slots == null ? null : slots.get(slot);
    return value == null ? slot.readFrom(stored) : (T) value;
  }

  public <T> void set(Slot<T> slot, T value) {
    if (slots == null) {
      slots = new HashMap<>();
    }
    slots.put(slot, value);
  }

  /** The message's fate and the slots, in their stored form. */
  Map<String, String> toTexts() {
    Map<String, String> texts = new HashMap<>(stored);
    if (slots != null) {
      slots.keySet().forEach(slot -> write(slot, texts));
    }
    if (keepAsked) {
      texts.put(KEEP, "");
    }
    if (releaseAsked) {
      texts.put(RELEASE, "");
    }
    if (folder != null) {
      texts.put(FOLDER, folder);
    }
    return texts;
  }

  private <T> void write(Slot<T> slot, Map<String, String> texts) {
    slot.writeTo(texts, get(slot));
  }

  /** Texts that no slot reads are carried along, since they may be another extension's. */
  void restore(Map<String, String> texts) {
    keepAsked = texts.containsKey(KEEP);
    releaseAsked = texts.containsKey(RELEASE);
    folder = texts.get(FOLDER);
    stored = texts;
    slots = null;
  }

  /**
   * Reads a value in its stored form.
   *
   * @deprecated Use {@link #get}, or {@link #keepAsked} and the methods beside it.
   */
  @Deprecated
  public Optional<String> note(String key) {
    return Optional.ofNullable(toTexts().get(key));
  }

  /**
   * Sets a value in its stored form.
   *
   * @deprecated Use {@link #set}, or {@link #askToKeep} and the methods beside it.
   */
  @Deprecated
  public void setNote(String key, String value) {
    Map<String, String> texts = toTexts();
    texts.put(key, value);
    restore(texts);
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
