package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Scopes;
import com.google.inject.multibindings.Multibinder;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.ContentType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import org.apache.james.core.Domain;
import org.apache.james.core.MailAddress;
import org.apache.james.core.Username;
import org.apache.james.dnsservice.api.DNSService;
import org.apache.james.domainlist.api.DomainList;
import org.apache.james.domainlist.lib.DomainListConfiguration;
import org.apache.james.domainlist.memory.MemoryDomainList;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.MailboxSession;
import org.apache.james.mailbox.MessageManager;
import org.apache.james.mailbox.model.MailboxPath;
import org.apache.james.mailbox.model.QuotaRoot;
import org.apache.james.mailbox.quota.QuotaManager;
import org.apache.james.mailbox.quota.UserQuotaRootResolver;
import org.apache.james.mailbox.store.quota.NoQuotaManager;
import org.apache.james.mailetcontainer.api.MailetLoader;
import org.apache.james.mailetcontainer.api.MatcherLoader;
import org.apache.james.mailetcontainer.impl.CompositeProcessorImpl;
import org.apache.james.mailetcontainer.impl.JamesMailetContext;
import org.apache.james.mailetcontainer.impl.LocalResourcesImpl;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.metrics.tests.RecordingMetricFactory;
import org.apache.james.queue.api.MailQueue;
import org.apache.james.queue.api.MailQueueFactory;
import org.apache.james.rrt.api.RecipientRewriteTable;
import org.apache.james.rrt.api.RecipientRewriteTableConfiguration;
import org.apache.james.rrt.memory.MemoryRecipientRewriteTable;
import org.apache.james.server.core.JamesServerResourceLoader;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.james.server.core.configuration.FileConfigurationProvider;
import org.apache.james.server.core.filesystem.FileSystemImpl;
import org.apache.james.user.api.UsersRepository;
import org.apache.james.user.memory.MemoryUsersRepository;
import org.apache.james.utils.ExtensionConfiguration;
import org.apache.james.utils.GuiceGenericLoader;
import org.apache.james.utils.GuiceLoader;
import org.apache.james.utils.GuiceMailetLoader;
import org.apache.james.utils.GuiceMatcherLoader;
import org.apache.james.utils.MailetConfigurationOverride;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.apache.mailet.StorageDirective;
import org.apache.mailet.base.GenericMailet;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Runs {@code message.eml} through James 3.9.0's mailet container for the users named as arguments,
 * and writes where it went to {@code results}. PEP comes from {@code extensions-jars}, by James's
 * own loader. The spool, the mailboxes and the last mailet are ours, as 3.9.0's do not resolve from
 * Maven Central.
 *
 * <p>James39IT runs this file from source, because JDK 17 cannot compile against James 3.9.
 */
public final class Container extends AbstractModule {
  private static final String XML =
      """
      <processors>
        <processor state="root" enableJmx="false">
          <mailet match="RecipientIsLocal" class="org.jamespep.james.PepRules">
            <accounts>%s/accounts/{user}@{domain}</accounts>
          </mailet>
          <mailet match="All" class="org.jamespep.it.Container$Results"/>
        </processor>
        <processor state="error" enableJmx="false">
          <mailet match="All" class="org.jamespep.it.Container$Results"/>
        </processor>
      </processors>
      """;

  private final String home = Path.of("").toAbsolutePath().toString();
  private final Set<MailboxPath> folders = new HashSet<>();
  private final Queue<Mail> spool = new ArrayDeque<>();
  private final DNSService dns =
      standIn(
          DNSService.class,
          (proxy, method, args) -> {
            throw new UnsupportedOperationException("no DNS in this test: " + method);
          });
  private final MemoryDomainList domains = new MemoryDomainList(dns);
  private final MemoryUsersRepository users = MemoryUsersRepository.withVirtualHosting(domains);

  public static void main(String[] names) throws Exception {
    new Container().deliver(names);
  }

  private void deliver(String[] names) throws Exception {
    domains.configure(
        DomainListConfiguration.builder()
            .autoDetect(false)
            .autoDetectIp(false)
            .defaultDomain(Domain.of("example.test"))
            .build());
    MailImpl.Builder builder =
        MailImpl.builder().name("mail").state(Mail.DEFAULT).sender("bob@example.org");
    for (String name : names) {
      users.addUser(Username.of(name + "@example.test"), UUID.randomUUID().toString());
      builder.addRecipient(name + "@example.test");
    }
    MailImpl mail = builder.build();
    try (InputStream in = Files.newInputStream(Path.of("message.eml"))) {
      mail.setMessageContent(MimeMessageInputStreamSource.create("mail", in));
    }
    spool.add(mail);

    Injector james = Guice.createInjector(this);
    var configuration =
        FileConfigurationProvider.getConfig(
            new ByteArrayInputStream(XML.formatted(home).getBytes(UTF_8)));
    james.getInstance(JamesMailetContext.class).configure(configuration);
    CompositeProcessorImpl processors = james.getInstance(CompositeProcessorImpl.class);
    processors.configure(configuration);
    processors.init();
    while (!spool.isEmpty()) {
      processors.service(spool.remove());
    }
    processors.dispose();
  }

  @Override
  protected void configure() {
    var aliases = new MemoryRecipientRewriteTable();
    aliases.setConfiguration(RecipientRewriteTableConfiguration.DEFAULT_ENABLED);
    MailQueue queue =
        standIn(
            MailQueue.class,
            (proxy, method, args) -> {
              Mail sent = (Mail) args[0];
              Mail copy = MailImpl.duplicate(sent);
              copy.setState(sent.getState());
              spool.add(copy);
              return null;
            });
    MailQueueFactory<?> queues = standIn(MailQueueFactory.class, (proxy, method, args) -> queue);
    var context =
        new JamesMailetContext(
            dns, domains, new LocalResourcesImpl(users, domains, aliases), queues);

    bind(JamesMailetContext.class).toProvider(() -> context);
    bind(MailetContext.class).to(JamesMailetContext.class);
    bind(DomainList.class).toProvider(() -> domains);
    bind(UsersRepository.class).toProvider(() -> users);
    bind(RecipientRewriteTable.class).toProvider(() -> aliases);
    bind(FileSystem.class).toInstance(new FileSystemImpl(new JamesServerResourceLoader(home)));
    bind(MailboxManager.class).toProvider(this::mailboxes);
    bind(QuotaManager.class).toInstance(new NoQuotaManager());
    UserQuotaRootResolver roots =
        standIn(
            UserQuotaRootResolver.class,
            (proxy, method, args) -> QuotaRoot.quotaRoot("all", Optional.empty()));
    bind(UserQuotaRootResolver.class).toProvider(() -> roots);
    bind(MetricFactory.class).toInstance(new RecordingMetricFactory());
    bind(Clock.class).toInstance(Clock.systemUTC());
    bind(ExtensionConfiguration.class).toInstance(ExtensionConfiguration.DEFAULT);
    bind(GuiceLoader.class).to(GuiceGenericLoader.class).in(Scopes.SINGLETON);
    bind(MailetLoader.class).toProvider(MailetLoaders.class);
    bind(MatcherLoader.class).to(GuiceMatcherLoader.class);
    Multibinder.newSetBinder(binder(), MailetConfigurationOverride.class);
  }

  /** Notes the folders that are made with a subscription, and what is appended to them. */
  private MailboxManager mailboxes() {
    return standIn(
        MailboxManager.class,
        (proxy, method, args) ->
            switch (method.getName()) {
              case "createSystemSession" ->
                  new MailboxSession(
                      MailboxSession.SessionId.of(1),
                      (Username) args[0],
                      Optional.empty(),
                      List.of(),
                      '.',
                      MailboxSession.SessionType.System);
              case "endProcessingRequest" -> null;
              case "search" -> Flux.empty();
              case "mailboxExists" -> Mono.just(folders.contains(args[0]));
              case "createMailbox" -> {
                MailboxPath path = (MailboxPath) args[0];
                if (folders.add(path)
                    && args[1] == MailboxManager.CreateOption.CREATE_SUBSCRIPTION) {
                  note("made " + path.getName() + " for " + path.getUser().asString());
                }
                yield Optional.empty();
              }
              case "getMailbox" -> folder((MailboxPath) args[0]);
              default -> throw new UnsupportedOperationException(method.toString());
            });
  }

  private static MessageManager folder(MailboxPath path) {
    return standIn(
        MessageManager.class,
        (proxy, method, args) -> {
          var command = (MessageManager.AppendCommand) args[0];
          try (InputStream in = command.getMsgIn().getInputStream()) {
            note(
                "appended for %s in %s as %s: %s"
                    .formatted(
                        path.getUser().asString(),
                        path.getName(),
                        command.getFlags(),
                        new String(in.readAllBytes(), UTF_8).lines().findFirst().orElseThrow()));
          }
          return null;
        });
  }

  private static void note(String result) {
    try {
      Files.writeString(
          Path.of("results"), result + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T standIn(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  /** James's loader, but for {@link Results}, which it cannot see in a program run from source. */
  static final class MailetLoaders implements Provider<MailetLoader> {
    @Inject GuiceMailetLoader james;

    @Override
    public MailetLoader get() {
      return config -> {
        if (!config.getMailetName().equals(Results.class.getName())) {
          return james.getMailet(config);
        }
        var results = new Results();
        results.init(config);
        return results;
      };
    }
  }

  /** Notes what {@code LocalDelivery} or {@code RemoteDelivery} would be asked to do. */
  static final class Results extends GenericMailet {
    @Override
    public void service(Mail mail) throws MessagingException {
      for (MailAddress recipient : mail.getRecipients()) {
        note(describe(mail, recipient));
      }
      mail.setState(Mail.GHOST);
    }

    private String describe(Mail mail, MailAddress recipient) throws MessagingException {
      if (mail.getState().equals(Mail.ERROR)) {
        return "error for " + recipient + ": " + mail.getErrorMessage();
      }
      if (!getMailetContext().isLocalEmail(recipient)) {
        return "sent %s from <%s> to %s"
            .formatted(
                new ContentType(mail.getMessage().getContentType()).getBaseType(),
                mail.getMaybeSender().asString(""),
                recipient);
      }
      var directive = StorageDirective.fromMail(Username.fromMailAddress(recipient), mail);
      return "stored %s in %s with %s%s"
          .formatted(
              recipient,
              directive.getTargetFolders().orElse(List.of("INBOX")),
              mail.getPerRecipientSpecificHeaders().getHeadersForRecipient(recipient).stream()
                  .map(header -> header.getName() + ": " + header.getValue())
                  .toList(),
              directive.getFlags().map(flags -> " as " + flags).orElse(""));
    }
  }
}
