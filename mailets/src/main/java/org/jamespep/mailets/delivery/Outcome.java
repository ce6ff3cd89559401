package org.jamespep.mailets.delivery;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.field.FlagsSoFar;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Excerpt;

/**
 * What the rules have decided for one recipient. The message's fate is held in the recipient's
 * {@link Memory}, which also outlives a mailet that stands by itself.
 */
public final class Outcome {
  private static final int MOST_REMARKS = 100;

  /** An effect, and the rule that wants it. */
  public record Planned(Place place, Effect effect) {}

  /**
   * @param likeness the same for equal effects
   * @param scope that of the run of the rules that planned it
   */
  record Wanted(Planned planned, String likeness, Scope scope) {}

  /** A header for this recipient's copy. The value is not yet encoded. */
  public record Insertion(String name, String value) {}

  private final Memory memory;
  private final List<Fired> fired = new ArrayList<>();
  private final List<Wanted> planned = new ArrayList<>();
  private final List<Effect> carriedOut = new ArrayList<>();
  private final List<Insertion> insertions = new ArrayList<>();
  private final List<Remark> problems = new ArrayList<>();
  private final List<Remark> remarks = new ArrayList<>();

  private final Map<Long, Replacement> replacements = new TreeMap<>();
  private final Map<String, Map<Integer, String>> reasonsByFile = new HashMap<>();
  private final Map<String, NavigableMap<Integer, String>> settingsByFile = new HashMap<>(0);
  private final Set<String> withheldFiles = new HashSet<>(0);
  private final Set<String> withdrawn = new HashSet<>(0);
  private boolean editsPostponed;
  private int doubts;
  private int releases;
  private boolean unread;
  private boolean failed;
  private boolean superseded;
  private boolean discarded;
  private boolean turnedAway;
  private boolean usedUp;
  private boolean catchAllOnJunk;
  private boolean keptAsJunk;

  Outcome(Memory memory) {
    this.memory = memory;
  }

  /** Whether the message itself reaches this user's mailbox. A folder copy does not count. */
  public boolean kept() {
    return inDoubt() || memory.keepAsked() || keptAsJunk || !memory.releaseAsked();
  }

  /** Whether the mailbox gets the message or a folder copy of it. */
  @Internal
  public boolean isStored() {
    return kept() || filing().hasCopies();
  }

  @Internal
  public Filing filing() {
    return new Filing(memory);
  }

  /** Every folder that it is stored in, sorted. */
  @Internal
  public List<String> folders() {
    return Stream.concat(ownFolder().stream(), copyFolders().stream()).sorted().toList();
  }

  /** The folders that get a copy, other than the one that the message itself is kept in. */
  @Internal
  public List<String> copyFolders() {
    return filing().copies().stream()
        .map(Filing.Copy::folder)
        .filter(copy -> ownFolder().filter(own -> Filing.isSame(own, copy)).isEmpty())
        .toList();
  }

  private Optional<String> ownFolder() {
    return kept() ? Optional.of(folder().orElse(MailFolders.INBOX)) : Optional.empty();
  }

  /** The IMAP flags that any stored copy has, sorted. */
  @Internal
  public List<String> flags() {
    Flagging flagging = filing().flagging();
    Stream<String> own = kept() ? flagging.ofItself().stream() : Stream.empty();
    Stream<String> ofCopies =
        copyFolders().stream().flatMap(folder -> flagging.ofCopy(folder).stream());
    return FlagsSoFar.distinct(Stream.concat(own, ofCopies)).stream().sorted().toList();
  }

  /** Whether it is kept by a rule or a failed action, and not just for want of a decision. */
  public boolean keptByRule() {
    return memory.keepAsked();
  }

  /** Whether the mail in hand is to be stored: it is kept, and no changed copy has its place. */
  public boolean keepsOriginal() {
    return kept() && !superseded;
  }

  /** Whether the user is to get a changed copy. After any problem they get the original. */
  public boolean changesCopy() {
    boolean edited = !editsPostponed && !headerEdits().isEmpty();
    return (edited || !replacements.isEmpty()) && isStored() && !hasFault();
  }

  /** After any problem, the user's copy does not get them. */
  @Internal
  public HeaderEdits headerEdits() {
    return memory.headerEdits();
  }

  /** Leaves it to a later mailet that stands by itself to make a copy for the edits' sake. */
  @Internal
  public void postponeHeaderEdits() {
    editsPostponed = true;
  }

  /** Whether James has taken the changed copy, or the mailbox has the message already. */
  public boolean superseded() {
    return superseded;
  }

  void supersede() {
    superseded = true;
  }

  void replace(Replacement replacement) {
    replacements.merge(
        replacement.part().headerStart(),
        replacement,
        (earlier, later) -> later.kind().compareTo(earlier.kind()) > 0 ? later : earlier);
  }

  /** In the order of their parts. They apply only if it {@link #changesCopy}. */
  @Internal
  public List<Replacement> replacements() {
    return List.copyOf(replacements.values());
  }

  /** Whether the user's copy is to lack a part that is no attachment and is saved nowhere. */
  @Internal
  public boolean deletesFromBody() {
    return changesCopy() && replacements.values().stream().anyMatch(Replacement::deletesFromBody);
  }

  /** Whether the message is junk and the rule that is acting would be true of any other too. */
  @Internal
  public boolean isCatchAllOnJunk() {
    return catchAllOnJunk;
  }

  /** While this is set, to keep the message is to leave it where junk goes. */
  @Internal
  public void setCatchAllOnJunk(boolean is) {
    catchAllOnJunk = is;
  }

  /** As {@link #discard}, though a catch-all rule may have kept it. */
  @Internal
  public void discardJunk() {
    keptAsJunk = false;
    discard();
  }

  /** Keeps the message. No later rule can undo it. */
  public void keep() {
    if (catchAllOnJunk) {
      keptAsJunk = true;
    } else {
      memory.askToKeep();
    }
  }

  /** Keeps the message in a folder. It is kept once, so the first folder named is the one. */
  public void keepIn(String folder) {
    keep();
    if (!catchAllOnJunk) {
      memory.setFolder(folder().orElse(folder));
    }
  }

  /** The folder cannot be had, so the inbox takes its place. */
  void giveUpFolder(Place place, String reason) {
    memory.setFolder(MailFolders.INBOX);
    fail(place, reason);
  }

  /** Lets the message go, unless another rule keeps it or something goes wrong. */
  public void release() {
    releases++;
    memory.askToRelease();
  }

  /** How often a rule has let the message go. */
  @Internal
  public int releases() {
    return releases;
  }

  public void keepOrRelease(boolean keep) {
    if (keep) {
      keep();
    } else {
      release();
    }
  }

  public Optional<String> folder() {
    return memory.folder();
  }

  public boolean inDoubt() {
    return memory.inDoubt();
  }

  /** A line could not be read or evaluated: the message is kept, and no bounce is sent. */
  public void doubt(Place place, String reason) {
    memory.doubt();
    doubts++;
    add(problems, place, reason);
  }

  /**
   * A test has not seen all of the message. That is the sender's doing, so it does not by itself
   * keep the message or undo other rules.
   */
  @Internal
  public void noteUnread(Place place, String reason) {
    unread = true;
    doubts++;
    add(problems, place, reason);
  }

  @Internal
  public boolean isUnread() {
    return unread;
  }

  /** Whether it has a problem other than that the message is past a limit. */
  @Internal
  public boolean hasFault() {
    return failed || inDoubt();
  }

  /** For a test that could not tell. */
  @Internal
  public void untold(Place place, Verdict verdict) {
    if (verdict.isUnread()) {
      noteUnread(place, verdict.detail());
    } else {
      doubt(place, verdict.detail());
    }
  }

  /** How often a line could not be read or could not tell. */
  @Internal
  public int doubts() {
    return doubts;
  }

  /** An action was refused or failed: the message is kept. */
  public void fail(Place place, String reason) {
    failed = true;
    keep();
    add(problems, place, reason);
  }

  /** Notes something that is no problem, such as a reply that was rightly not sent. */
  public void remark(Place place, String text) {
    add(remarks, place, text);
  }

  private static void add(List<Remark> list, Place place, String text) {
    Remark remark = new Remark(place, Excerpt.of(text, 500));
    if (list.size() < MOST_REMARKS && !list.contains(remark)) {
      list.add(remark);
    }
  }

  public void record(Fired rule) {
    fired.add(rule);
  }

  public void insert(String name, String value) {
    insertions.add(new Insertion(name, value));
  }

  /** Takes back the headers of this name that rules and earlier mailets have added to the copy. */
  @Internal
  public void withdraw(String lowerCaseName) {
    insertions.removeIf(header -> header.name().equalsIgnoreCase(lowerCaseName));
    withdrawn.add(lowerCaseName);
  }

  Set<String> withdrawn() {
    return Collections.unmodifiableSet(withdrawn);
  }

  void plan(Wanted effect) {
    planned.add(effect);
  }

  /** Every effect that was planned, whether or not it still applies. */
  List<Wanted> wanted() {
    return List.copyOf(planned);
  }

  /**
   * As {@link #release}, for a message that has done its job, such as the answer to a challenge.
   */
  public void useUp() {
    release();
    usedUp = true;
  }

  /** As {@link #release}, for a message that is unwanted and has not just gone elsewhere. */
  public void discard() {
    release();
    discarded = true;
  }

  /** As {@link #discard}, for a message that is refused, which only a delivery can do. */
  @Internal
  public void turnAway() {
    discard();
    turnedAway = true;
  }

  /** Whether a rule has deleted the message, though another may keep it or a copy. */
  boolean isDeleted() {
    return discarded && !turnedAway;
  }

  /** Whether nothing is stored, and either a rule has discarded it or no effect preserves it. */
  public boolean isThrownAway() {
    return !isStored() && goesNowhereElse();
  }

  boolean goesNowhereElse() {
    return !usedUp && (discarded || !hasEffect(Effect::preservesMessage));
  }

  /** Only effects of that kind are asked whether they apply, since others may ask this in turn. */
  boolean hasEffect(Predicate<Effect> kind) {
    return planned.stream()
        .map(each -> each.planned().effect())
        .anyMatch(effect -> kind.test(effect) && effect.appliesTo(this));
  }

  /** Whether the rules had nothing to say of this message. */
  public boolean isPlain() {
    return fired.isEmpty() && problems.isEmpty() && planned.isEmpty() && kept();
  }

  public long score() {
    return memory.score();
  }

  public List<Fired> fired() {
    return Collections.unmodifiableList(fired);
  }

  /** Notes that a file gives the reasons for its rules in words, by their lines. */
  @Internal
  public void explain(String file, Map<Integer, String> reasons) {
    reasonsByFile.put(file, reasons);
  }

  /**
   * The fired rules as a person is told of them. In a file that gives reasons, each stands in for
   * its rule's text, and the rules that have none are inner workings and are left out.
   */
  @Internal
  public List<Fired> firedInWords() {
    return fired.stream()
        .flatMap(
            rule -> {
              Map<Integer, String> reasons = reasonsByFile.get(rule.place().file());
              return reasons == null
                  ? Stream.of(rule)
                  : Stream.ofNullable(reasons.get(rule.place().line())).map(rule::toldAs);
            })
        .toList();
  }

  /** Notes which of the editor's settings starts at each line of a file. */
  @Internal
  public void nameSettings(String file, NavigableMap<Integer, String> settings) {
    settingsByFile.put(file, settings);
  }

  /** Empty for a rule that is no setting's. */
  String settingOf(Place rule) {
    return Optional.ofNullable(settingsByFile.get(rule.file()))
        .map(lines -> lines.floorEntry(rule.line()))
        .map(Map.Entry::getValue)
        .orElse("");
  }

  /** Notes that a file is another account's, so that its text is not recorded in this one. */
  @Internal
  public void withhold(String file) {
    withheldFiles.add(file);
  }

  boolean isWithheld(Place rule) {
    return withheldFiles.contains(rule.file());
  }

  Optional<String> reasonFor(Place rule) {
    return Optional.ofNullable(reasonsByFile.get(rule.file())).map(lines -> lines.get(rule.line()));
  }

  void noteCarriedOut(Effect effect) {
    carriedOut.add(effect);
  }

  /** The effects that have succeeded, on this try or an earlier one. */
  List<Effect> carriedOut() {
    return Collections.unmodifiableList(carriedOut);
  }

  /** The effects that apply, in the order of their rules. */
  public List<Planned> effects() {
    return planned.stream()
        .map(Wanted::planned)
        .filter(each -> each.effect().appliesTo(this))
        .toList();
  }

  public List<Send> sends() {
    return effects().stream().flatMap(each -> each.effect().send().stream()).toList();
  }

  public List<Insertion> insertions() {
    return Collections.unmodifiableList(insertions);
  }

  public List<Remark> problems() {
    return Collections.unmodifiableList(problems);
  }

  public List<Remark> remarks() {
    return Collections.unmodifiableList(remarks);
  }
}
