package org.jamespep.compiler.chain;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.mailets.Append;
import org.jamespep.mailets.Archive;
import org.jamespep.mailets.BodySave;
import org.jamespep.mailets.Bounce;
import org.jamespep.mailets.Challenge;
import org.jamespep.mailets.Classify;
import org.jamespep.mailets.Copy;
import org.jamespep.mailets.CopyPart;
import org.jamespep.mailets.Cycle;
import org.jamespep.mailets.Default;
import org.jamespep.mailets.DehtmlPart;
import org.jamespep.mailets.Delete;
import org.jamespep.mailets.DeletePart;
import org.jamespep.mailets.Disable;
import org.jamespep.mailets.Distribute;
import org.jamespep.mailets.Dnsbl;
import org.jamespep.mailets.Done;
import org.jamespep.mailets.Enable;
import org.jamespep.mailets.Exec;
import org.jamespep.mailets.Exit;
import org.jamespep.mailets.Fax;
import org.jamespep.mailets.Folder;
import org.jamespep.mailets.Forward;
import org.jamespep.mailets.Insert;
import org.jamespep.mailets.Join;
import org.jamespep.mailets.Jump;
import org.jamespep.mailets.Keep;
import org.jamespep.mailets.Leave;
import org.jamespep.mailets.ListHeader;
import org.jamespep.mailets.MaxPageLength;
import org.jamespep.mailets.Member;
import org.jamespep.mailets.MimeSave;
import org.jamespep.mailets.Notify;
import org.jamespep.mailets.NotifyTo;
import org.jamespep.mailets.Page;
import org.jamespep.mailets.PagerMessage;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.Post;
import org.jamespep.mailets.Reply;
import org.jamespep.mailets.ReplyInterval;
import org.jamespep.mailets.Reset;
import org.jamespep.mailets.Resolve;
import org.jamespep.mailets.Save;
import org.jamespep.mailets.SavePart;
import org.jamespep.mailets.Score;
import org.jamespep.mailets.SetDialect;
import org.jamespep.mailets.SetTimeZone;
import org.jamespep.mailets.StorePart;
import org.jamespep.matchers.Begins;
import org.jamespep.matchers.Contains;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.GreaterThan;
import org.jamespep.matchers.IpMatches;
import org.jamespep.matchers.Is;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.LessThan;
import org.jamespep.matchers.Matches;
import org.jamespep.matchers.Regex;

/** The table of actions and commands. Adding one takes its mailet and a word here. */
public final class Vocabulary {
  static final String INCLUDE = "include";

  private static final Map<String, Supplier<PepMailet>> MAILETS = new TreeMap<>();

  static {
    Stream.<Supplier<PepMailet>>of(
            Keep::new,
            Delete::new,
            Reply::new,
            Notify::new,
            Challenge::new,
            NotifyTo::new,
            ReplyInterval::new,
            Forward::new,
            Copy::new,
            Bounce::new,
            Save::new,
            BodySave::new,
            MimeSave::new,
            Archive::new,
            Exec::new,
            Classify::new,
            Folder::new,
            Score::new,
            Insert::new,
            Jump::new,
            Append::new,
            Distribute::new,
            Post::new,
            ListHeader::new,
            Member::new,
            Join::new,
            Leave::new,
            Done::new,
            Default::new,
            DeletePart::new,
            DehtmlPart::new,
            SavePart::new,
            CopyPart::new,
            StorePart::new,
            Page::new,
            Fax::new,
            PagerMessage::new,
            MaxPageLength::new,
            Enable::new,
            Disable::new,
            Reset::new,
            Exit::new,
            Cycle::new,
            Resolve::new,
            Dnsbl::new,
            SetDialect::new,
            SetTimeZone::new)
        .forEach(mailet -> MAILETS.put(mailet.get().keyword(), mailet));
    MAILETS.put("fail", Bounce::new);
  }

  private Vocabulary() {}

  public static Set<String> actions() {
    return keywords(false).collect(Collectors.toCollection(TreeSet::new));
  }

  public static Set<String> commands() {
    return Stream.concat(keywords(true), Stream.of(INCLUDE, "timeframe", "daterange"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Stream<String> keywords(boolean commands) {
    return MAILETS.keySet().stream()
        .filter(keyword -> (mailet(keyword).role() == PepMailet.Role.COMMAND) == commands);
  }

  /** A new mailet, not yet configured, for one of the keywords. */
  public static PepMailet mailet(String keyword) {
    return Objects.requireNonNull(MAILETS.get(keyword), keyword).get();
  }

  static FieldTest matcher(Statement.Condition condition) {
    return switch (condition.name()) {
      case IS -> new Is();
      case CONTAINS -> new Contains();
      case BEGINS -> new Begins();
      case MATCHES -> new Matches();
      case REGEX -> new Regex();
      case IPMATCHES -> new IpMatches();
      case IS_IN -> new IsIn(condition.listKind());
      case LESS_THAN -> new LessThan();
      case GREATER_THAN -> new GreaterThan();
    };
  }
}
