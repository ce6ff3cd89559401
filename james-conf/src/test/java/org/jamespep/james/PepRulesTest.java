package org.jamespep.james;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.MESSAGE;
import static org.jamespep.james.scenario.Scenario.headersFor;
import static org.jamespep.james.scenario.Scenario.recipientsOf;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.File;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.metrics.api.Gauge;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.user.api.UsersRepository;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.StorageDirective;
import org.apache.mailet.base.test.FakeMailContext;
import org.apache.mailet.base.test.FakeMailetConfig;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.smtp.SmtpRules;
import org.jamespep.mailets.delivery.Commit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mailet itself. Its domain is localhost, the only one that FakeMailContext calls local. */
class PepRulesTest {
  private static final String ANN = "ann@localhost";
  private static final String BOB = "bob@localhost";
  private static final String CY = "cy@localhost";
  private static final String UNKNOWN_TO_JAMES = "lost@localhost";

  private final FakeMailContext context = FakeMailContext.defaultContext();
  private File base;
  private Scenario scenario;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    base = folder.toFile();
    scenario = new Scenario(folder);
  }

  private static <T> T standIn(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Username username(MailAddress address) {
    if (address.asString().equals(UNKNOWN_TO_JAMES)) {
      throw new IllegalStateException("the users repository is down");
    }
    return Username.fromMailAddress(address);
  }

  private PepRules start(FakeMailetConfig.Builder config) throws MessagingException {
    return start(config, binder -> {});
  }

  private PepRules start(FakeMailetConfig.Builder config, com.google.inject.Module more)
      throws MessagingException {
    PepRules rules = james(more).getInstance(PepRules.class);
    rules.init(config.mailetName("PepRules").mailetContext(context).build());
    return rules;
  }

  private Injector james(com.google.inject.Module more) {
    return Guice.createInjector(
        more,
        binder -> {
          binder
              .bind(FileSystem.class)
              .toProvider(() -> standIn(FileSystem.class, (self, method, args) -> base));
          binder
              .bind(UsersRepository.class)
              .toProvider(
                  () ->
                      standIn(
                          UsersRepository.class,
                          (self, method, args) -> username((MailAddress) args[0])));
        });
  }

  private Mail serve(String... recipients) throws MessagingException {
    Mail mail = scenario.mail(MESSAGE, recipients);
    start(FakeMailetConfig.builder()).service(mail);
    return mail;
  }

  @Test
  void eachRecipientHasTheirOwnOutcome() throws Exception {
    scenario.file(ANN, "mailrule", "score if true 5\ndelete if true");
    scenario.file(CY, "mailrule", "insert if true X-Score {score}\nfolder if true Lunch");

    Mail mail = serve(ANN, BOB, CY);

    assertThat(recipientsOf(mail)).containsExactly(BOB, CY);
    assertThat(headersFor(mail, BOB)).isEmpty();
    assertThat(headersFor(mail, CY)).containsExactly("X-Score: 0");
    assertThat(mail.attributes())
        .containsExactlyElementsOf(
            StorageDirective.builder()
                .targetFolder("Lunch")
                .build()
                .encodeAsAttributes(Username.of(CY))
                .toList());
  }

  @Test
  void aFaultForOneRecipientKeepsTheirCopyAndTouchesNoOther() throws Exception {
    scenario.file(UNKNOWN_TO_JAMES, "mailrule", "delete if username matches *");
    Files.createDirectories(scenario.path(BOB, "mailrule"));
    scenario.file(CY, "mailrule", "delete if username matches *");

    assertThat(recipientsOf(serve(UNKNOWN_TO_JAMES, BOB, CY)))
        .containsExactly(UNKNOWN_TO_JAMES, BOB);
  }

  @Test
  void aMailThatNobodyKeepsEndsAfterItsForwardIsSpooled() throws Exception {
    scenario.file(ANN, "mailrule", "forward if true far@example.org");

    assertThat(serve("Ann@LOCALHOST").getState()).isEqualTo(Mail.GHOST);
    assertThat(context.getSentMails())
        .singleElement()
        .satisfies(
            sent ->
                assertThat(sent.getRecipients())
                    .containsExactly(new MailAddress("far@example.org")));
  }

  @Test
  void aLongListGoesInBatchesThatASecondTryDoesNotRepeat() throws Exception {
    List<String> members = IntStream.range(0, 250).mapToObj(i -> i + "@example.org").toList();
    // The member who does not exist fails the action, so the second try comes to it again.
    scenario
        .file(ANN, "mailrule", "distribute if true team")
        .file(ANN, "team", String.join("\n", members) + "\nnobody@localhost\n");

    for (int tries = 0; tries < 2; tries++) {
      Mail mail = scenario.mail(MESSAGE, ANN);
      mail.setName("the same");
      start(FakeMailetConfig.builder()).service(mail);
      assertThat(recipientsOf(mail)).containsExactly(ANN);
    }

    assertThat(context.getSentMails())
        .extracting(sent -> sent.getRecipients().size())
        .containsExactly(100, 100, 50);
    assertThat(
            context.getSentMails().stream()
                .flatMap(sent -> sent.getRecipients().stream())
                .map(MailAddress::asString))
        .containsExactlyElementsOf(members);
  }

  @Test
  void aRecipientElsewhereIsLeftAlone() throws Exception {
    scenario.file("far@example.org", "mailrule", "bounce if true");

    assertThat(recipientsOf(serve("far@example.org"))).containsExactly("far@example.org");
    assertThat(context.getSentMails()).isEmpty();
  }

  @Test
  void deliveriesAreCountedAndTimedWhereJamesHasMetrics() throws Exception {
    Map<Object, Integer> counts = new HashMap<>();
    Map<Object, Gauge<?>> gauges = new HashMap<>();
    MetricFactory metrics =
        standIn(
            MetricFactory.class,
            (factory, make, name) ->
                standIn(
                    make.getReturnType(),
                    (metric, method, args) -> {
                      counts.merge(name[0], args == null ? 1 : (Integer) args[0], Integer::sum);
                      return null;
                    }));
    GaugeRegistry registry =
        standIn(
            GaugeRegistry.class,
            (self, method, args) -> {
              gauges.put(args[0], (Gauge<?>) args[1]);
              return self;
            });
    scenario.file(ANN, "mailrule", "delete if true").file(CY, "mailrule", "nonsense");
    PepRules rules =
        start(
            FakeMailetConfig.builder(),
            binder -> {
              binder.bind(MetricFactory.class).toProvider(() -> metrics);
              binder.bind(GaugeRegistry.class).toProvider(() -> registry);
            });

    rules.service(scenario.mail(MESSAGE, ANN, BOB, CY));
    rules.service(scenario.mail(MESSAGE, ANN));

    assertThat(counts)
        .isEqualTo(Map.of("pep.delivery", 4, "pep.kept", 2, "pep.notKept", 2, "pep.problems", 1));
    // A file that has only just been written is read again, so its second use may be either.
    long misses = (Long) gauges.get("pep.cache.misses").get();
    assertThat(misses).isBetween(2L, 3L);
    assertThat(gauges.get("pep.cache.hits").get()).isEqualTo(3 - misses);
  }

  @Test
  void aMailThatIsHandedOverAgainIsForwardedOnce() throws Exception {
    scenario.file(ANN, "mailrule", "forward if true far@example.org");
    Mail again = scenario.mail(MESSAGE, ANN);
    again.setName(serve(ANN).getName());

    start(FakeMailetConfig.builder()).service(again);

    assertThat(again.getState()).isEqualTo(Mail.GHOST);
    assertThat(context.getSentMails()).hasSize(1);
  }

  @Test
  void pepSettingsLetsGoOfItsPortWhenJamesStops() throws Exception {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    for (int start = 0; start < 2; start++) {
      PepSettings settings = james(binder -> {}).getInstance(PepSettings.class);
      assertThatCode(
              () ->
                  settings.init(
                      FakeMailetConfig.builder()
                          .mailetName("PepSettings")
                          .mailetContext(context)
                          .setProperty("webPort", String.valueOf(port))
                          .build()))
          .doesNotThrowAnyException();
      settings.destroy();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.james.SMTPAuthUser, true",
    "org.apache.james.jmap.send.MailMetaData.username, true",
    "other, false"
  })
  void theSmtpRulesKnowALoggedInSender(String attribute, boolean known) throws Exception {
    scenario.globalFile("rules.MailRules", ": IF ($Authenticated) DISCARDMESSAGE\n");
    Injector james = james(binder -> {});
    james
        .getInstance(PepSettings.class)
        .init(
            FakeMailetConfig.builder()
                .mailetName("PepSettings")
                .mailetContext(context)
                .setProperty("filters", "global")
                .build());
    Mail mail = scenario.mail(MESSAGE, ANN);
    mail.setAttribute(new Attribute(AttributeName.of(attribute), AttributeValue.of(BOB)));

    james.getInstance(SmtpRules.class).service(mail);
    assertThat(mail.getState().equals(Mail.GHOST)).isEqualTo(known);
  }

  @Test
  void aFolderThatJamesCannotOpenGivesWayToTheInbox() throws Exception {
    scenario.file(ANN, "mailrule", "folder if true Lunch");
    MailboxManager broken =
        standIn(
            MailboxManager.class,
            (self, method, args) -> {
              throw new IllegalStateException("the mailbox store refuses");
            });
    Mail mail = scenario.mail(MESSAGE, ANN);
    start(
            FakeMailetConfig.builder(),
            binder -> binder.bind(MailboxManager.class).toProvider(() -> broken))
        .service(mail);

    assertThat(Commit.folderFor(mail, ANN)).contains("INBOX");
    assertThat(scenario.path(ANN, "pep.log"))
        .content()
        .contains("cannot open the folder \"Lunch\"");
  }

  @Test
  void aWrongParameterStopsStartUp() {
    assertThatThrownBy(() -> start(FakeMailetConfig.builder().setProperty("maxForwards", "few")))
        .isInstanceOf(MessagingException.class)
        .hasMessageStartingWith("PepRules: <maxForwards>: ");
  }
}
