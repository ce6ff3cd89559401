package org.jamespep.mailets;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jamespep.Internal;

/** The table of actions and commands. Adding one takes its class and a row here. */
@Internal
public final class Actions {
  private static final Map<String, Supplier<PepMailet>> MAILETS = new TreeMap<>();

  static {
    Stream.<Supplier<PepMailet>>of(
            Keep::new,
            Delete::new,
            Reply::new,
            Vacation::new,
            Alert::new,
            Notify::new,
            Challenge::new,
            NotifyTo::new,
            ReplyInterval::new,
            Forward::new,
            Copy::new,
            Mirror::new,
            Bounce::new,
            Save::new,
            BodySave::new,
            MimeSave::new,
            Archive::new,
            Exec::new,
            Classify::new,
            Folder::new,
            FolderCopy::new,
            Mark::new,
            AddFlag::new,
            RemoveFlag::new,
            Score::new,
            Insert::new,
            AddHeader::new,
            SetHeader::new,
            RemoveHeader::new,
            Jump::new,
            Stop::new,
            Assign::new,
            Remember::new,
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
    MAILETS.put("move", Folder::new);
  }

  private Actions() {}

  /** In alphabetical order. */
  public static Set<String> keywords() {
    return Collections.unmodifiableSet(MAILETS.keySet());
  }

  /** A new mailet, not yet configured, for one of the keywords. */
  public static PepMailet create(String keyword) {
    return Objects.requireNonNull(MAILETS.get(keyword), keyword).get();
  }
}
