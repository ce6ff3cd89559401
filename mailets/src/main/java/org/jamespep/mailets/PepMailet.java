package org.jamespep.mailets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javax.inject.Inject;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.FateLog;
import org.jamespep.mailets.delivery.Fired;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.ResumePoint;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.Summary;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.duplicate.RecentIds;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.Untold;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.MemoryAttribute;
import org.jamespep.matchers.scope.RuleFacts;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.text.DollarGuard;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An action or a command of the PEP language. A compiled chain calls {@link #decide} and commits at
 * its end. James calls {@link #service} on one that is named in mailetcontainer.xml, which decides
 * and commits for each recipient at once.
 *
 * <p>An action declares its traits by its parameters and by overriding {@link #stopping}, {@link
 * #keeping}, {@link #jumpLabel}, {@link #assignment} and {@link #completions}. Checks, exports and
 * the editor go by those alone. Its effects say whether they {@linkplain Effect#preservesMessage
 * preserve the message}.
 */
public abstract class PepMailet extends GenericMailet {
  private static final Logger LOG = LoggerFactory.getLogger(PepMailet.class);

  /** Where the rules go on if the action is refused. Commands are not listed among fired rules. */
  public enum Role {
    STOPS,
    CARRIES_ON,
    COMMAND
  }

  private final Role role;
  private final List<Parameter> parameters;
  private List<Template> arguments = List.of();
  private List<String> behind = List.of();
  private boolean continues;
  private boolean waits;
  private RuleFacts facts = RuleFacts.NONE;
  private @Nullable CurrentSite currentSite;

  protected PepMailet(Role role, List<Parameter> parameters) {
    this.role = role;
    this.parameters = parameters;
  }

  /**
   * Adds to the outcome and changes nothing else: a dry run calls this too.
   *
   * @param args the parameters that were given, expanded and checked
   */
  protected abstract Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException;

  /** The word for it in rules. */
  public String keyword() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  public final Role role() {
    return role;
  }

  public final List<Parameter> parameters() {
    return parameters;
  }

  /** The values that were given, in the order of {@link #parameters}. */
  public final List<Template> arguments() {
    return arguments;
  }

  public Stopping stopping() {
    return role == Role.STOPS && !continues ? Stopping.UNLESS_MULTIMATCH : Stopping.NEVER;
  }

  /** Whether its rule ends with {@code and continue}, and it would otherwise stop the rules. */
  @Internal
  public final boolean continues() {
    return continues;
  }

  @Internal
  public final void letRulesContinue() throws BadSyntax {
    if (stopping() == Stopping.ALWAYS) {
      throw new BadSyntax("the rules cannot continue after " + keyword());
    }
    continues = role == Role.STOPS;
  }

  /** Whether it may send mail, a page or a fax. */
  @Internal
  public boolean maySend() {
    return role == Role.STOPS;
  }

  /** Whether it must know how the rules end, and so waits for that when it is exported. */
  @Internal
  public boolean dependsOnFate() {
    return false;
  }

  /** What becomes of the message, given which switches are on. */
  public Keeping keeping(Predicate<Switch> isOn) {
    return role == Role.STOPS ? Keeping.KEPT : Keeping.UNDECIDED;
  }

  /** Unless it says otherwise, this follows from its other traits. */
  @Internal
  public OnStoredMail onStoredMail() {
    if (parameters.stream()
        .map(Parameter::kind)
        .anyMatch(kind -> kind == Parameter.Kind.FOLDER || kind == Parameter.Kind.FLAG)) {
      return OnStoredMail.REFILES;
    }
    boolean writes = fileUses().stream().anyMatch(use -> use.kind().isWritten());
    return !writes && (role == Role.COMMAND || assignment().isPresent() || jumpLabel().isPresent())
        ? OnStoredMail.STEERS
        : OnStoredMail.NOTHING;
  }

  /** The label that it jumps to, if jumping is what it does. */
  public Optional<Template> jumpLabel() {
    return Optional.empty();
  }

  /** The variable, switch or dialect that it sets. */
  public Optional<Assignment> assignment() {
    return Optional.empty();
  }

  /** The words that an editor offers straight after the keyword. */
  public List<String> completions() {
    return List.of();
  }

  /** The files that its arguments name. */
  public final List<FileUse> fileUses() {
    List<FileUse> uses = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Template name = arguments.get(i);
      parameters
          .get(i)
          .fileKind()
          .ifPresent(kind -> uses.add(new FileUse(name, kind, Optional.empty())));
    }
    return uses;
  }

  /** Takes the parameters of a rule. A missing one is reported at {@code endOfLine}. */
  public final void configure(List<Word> words, int endOfLine) throws BadSyntax {
    if (words.size() > parameters.size()) {
      throw Words.surplus(
          words.stream()
              .filter(word -> word.is("#"))
              .findFirst()
              .orElse(words.get(parameters.size())));
    }
    if (words.size() < parameters.size() && parameters.get(words.size()).required()) {
      throw new BadSyntax(
          keyword() + " needs its \"" + parameters.get(words.size()).name() + "\" parameter",
          endOfLine);
    }
    List<Template> templates = new ArrayList<>();
    for (Word word : words) {
      templates.add(checked(parameters.get(templates.size()), word));
    }
    arguments = List.copyOf(templates);
  }

  private static Template checked(Parameter parameter, Word word) throws BadSyntax {
    Template template = Template.parse(word.text());
    try {
      if (template.constant().isPresent()) {
        // The date codes of a name stand for digits.
        boolean dated = parameter.kind() == Parameter.Kind.FOLDER;
        String text = template.constant().get();
        parameter.check().accept(dated ? text.replaceAll("%[Ymd]", "00") : text);
      }
    } catch (BadSyntax e) {
      throw word.error(e.reason());
    }
    return template;
  }

  /**
   * Acts for the rule at {@link Delivery#place}. A refusal is a problem, and keeps the message.
   *
   * @return never {@link Flow#STOP}, which is settled here by the multimatch switch
   */
  public final Flow decide(Delivery delivery, String rule, String evidence) {
    return decide(delivery, rule, evidence, true);
  }

  /** A rule that acts on several parts is {@code listed} among the fired rules for only one. */
  final Flow decide(Delivery delivery, String rule, String evidence, boolean listed) {
    Flow flow;
    try {
      List<String> args = expand(delivery, rule, evidence, listed);
      for (int i = 0; i < args.size(); i++) {
        if (parameters.get(i).kind() != Parameter.Kind.FLAG) {
          parameters.get(i).check().accept(args.get(i));
        }
        if (parameters.get(i).kind() == Parameter.Kind.FILE_TO_WRITE) {
          checkWritable(args.get(i), delivery);
        }
        Optional<FileUse.Kind> use = parameters.get(i).fileKind();
        if (use.isPresent()) {
          ReferencedName.check(use.get(), arguments.get(i), args.get(i), delivery.scope());
        }
      }
      delivery.setContinuing(continues);
      flow = act(delivery, args);
    } catch (Refusal | BadSyntax | CannotTell | IOException e) {
      String reason = "cannot " + keyword() + ": " + e.getMessage();
      if (role == Role.COMMAND || (role == Role.CARRIES_ON && e instanceof CannotTell)) {
        delivery.outcome().doubt(delivery.place(), reason);
      } else {
        delivery.outcome().fail(delivery.place(), reason);
      }
      flow = role == Role.STOPS ? Flow.STOP : Flow.NEXT;
    }
    if (flow.equals(Flow.STOP)) {
      return continues || delivery.isOn(Switch.MULTIMATCH) ? Flow.NEXT : Flow.END;
    }
    return flow;
  }

  private List<String> expand(Delivery delivery, String rule, String evidence, boolean listed)
      throws CannotTell {
    List<String> args = new ArrayList<>(arguments.size());
    try {
      for (Template argument : arguments) {
        args.add(parameters.get(args.size()).expand(argument, delivery.scope()));
      }
      return args;
    } finally {
      if (listed && role != Role.COMMAND) {
        boolean logged = delivery.isOn(Switch.LOGGING);
        delivery
            .outcome()
            .record(
                new Fired(
                    keyword(),
                    delivery.place(),
                    List.copyOf(args),
                    rule,
                    Excerpt.of(evidence, 200),
                    logged));
      }
    }
  }

  static void checkWritable(String name, Delivery delivery) throws Refusal, IOException {
    if (ProtectedFiles.covers(name) || delivery.scope().ruleFacts().includes(name)) {
      throw new Refusal("rules may not write to \"" + name + "\", which holds rules or settings");
    }
    delivery.files().checkWritable(name);
  }

  /** Reads the elements in mailetcontainer.xml that are no parameters of a rule. */
  void readOwn(XmlParameters given) throws BadSyntax {}

  /** Whether, as such an element, it has been told to wait for the rules to end. */
  final boolean waits() {
    return waits;
  }

  /** Whether, as such an element, it hands over the edited copy before the rules have ended. */
  boolean editsHeadersAtOnce() {
    return false;
  }

  /** Acts for an element of mailetcontainer.xml. */
  Flow decideAlone(Delivery delivery) {
    return decide(delivery, keyword(), "");
  }

  @Inject
  public final void setCurrentSite(CurrentSite currentSite) {
    this.currentSite = currentSite;
  }

  @Override
  public final void init() throws MessagingException {
    try {
      XmlParameters given = XmlParameters.of(getMailetConfig());
      List<Template> templates = new ArrayList<>();
      for (Parameter parameter : parameters) {
        Optional<Template> value =
            given.read(
                parameter.name(),
                text ->
                    checked(
                        parameter,
                        new Word(DollarGuard.remove(withSpaces(parameter, text)), true, 0)));
        value.ifPresent(templates::add);
      }
      readOwn(given);
      waits = dependsOnFate() && given.read("wait", WaitingParts::truth).orElse(false);
      if (given.read("continue", WaitingParts::truth).orElse(false)) {
        letRulesContinue();
      }
      behind = given.read("behind", text -> List.of(text.split("\\s+", -1))).orElse(List.of());
      if (parameters.stream()
          .flatMap(parameter -> parameter.fileKind().stream())
          .anyMatch(FileUse.Kind.APPENDED_LINES::equals)) {
        facts = given.read("readAs", ReadAs::named).orElse(RuleFacts.NONE);
      }
      given.rejectUnread();
      for (Parameter parameter : parameters) {
        if (parameter.required() && !given.has(parameter.name())) {
          throw new BadSyntax("<" + parameter.name() + "> is missing");
        }
      }
      arguments = List.copyOf(templates);
    } catch (BadSyntax e) {
      throw new MessagingException(getClass().getSimpleName() + ": " + e.reason());
    }
  }

  private String withSpaces(Parameter parameter, String stripped) {
    return "preserve".equals(getInitParameter(parameter.name() + "[@xml:space]"))
        ? getInitParameter(parameter.name(), stripped)
        : stripped;
  }

  @Override
  public final void service(Mail mail) {
    Server server = (Server) Objects.requireNonNull(currentSite).get(getMailetContext());
    Arrival arrival = Arrival.of(mail, server);
    Set<MailAddress> dropped = new HashSet<>();
    for (MailAddress recipient : new LinkedHashSet<>(mail.getRecipients())) {
      try {
        Memory memory = MemoryAttribute.load(mail, recipient);
        try {
          if (serve(
              new Delivery(Scope.of(arrival, mail, recipient, memory), server), mail, recipient)) {
            dropped.add(recipient);
          }
        } catch (RuntimeException e) {
          // Later mailets must not drop what this one might have kept.
          memory.doubt();
          MemoryAttribute.save(memory, mail, recipient);
          throw e;
        }
      } catch (IOException | RuntimeException e) {
        LOG.error(
            "{} failed on {} for {}; the message is kept", keyword(), mail.getName(), recipient, e);
      }
    }
    Commit.drop(mail, dropped);
  }

  /** Returns whether to drop the recipient. By itself, a label is the name of a processor. */
  private boolean serve(Delivery delivery, Mail mail, MailAddress recipient) throws IOException {
    HandBack.Mark.carry(mail, delivery);
    if (HandBack.Mark.UNFILTERED.isOn(delivery)) {
      return false;
    }
    delivery.moveTo(new Place("mailetcontainer.xml", 0));
    delivery.scope().setRuleFacts(facts);
    delivery.setMuted(Untold.anyOf(behind, delivery.memory()));
    if (continues) {
      delivery.outcome().filing().waitForEnd();
    }
    Flow flow = decideAlone(delivery);
    if (flow.equals(Flow.END)) {
      WaitingParts.decide(delivery);
      Mirror.decideWaiting(delivery);
      Vacation.decideWaiting(delivery);
      delivery.memory().finish();
    } else if (!editsHeadersAtOnce()) {
      delivery.outcome().postponeHeaderEdits();
    }
    RecentIds.settle(delivery);
    if (delivery.outcome().changesCopy()) {
      ResumePoint.note(mail, this);
    }
    Commit.carryOut(delivery, mail, recipient);
    WaitingParts.noteProblems(delivery);
    if (flow instanceof Flow.ToLabel jump) {
      mail.setState(jump.label());
    }
    MemoryAttribute.save(delivery.memory(), mail, recipient);
    boolean dropped = flow.equals(Flow.END) && !delivery.outcome().kept();
    if (dropped) {
      FateLog.of(LOG)
          .info(
              "{} from <{}> for {}: {}",
              mail.getName(),
              delivery.scope().envelope().sender(),
              recipient,
              new Summary(delivery.outcome()));
    }
    return dropped || delivery.outcome().superseded();
  }
}
