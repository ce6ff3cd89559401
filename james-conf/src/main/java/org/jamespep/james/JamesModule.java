package org.jamespep.james;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Provides;
import com.google.inject.TypeLiteral;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javax.inject.Provider;
import javax.inject.Singleton;
import org.apache.james.IsStartedProbe;
import org.apache.james.domainlist.api.DomainList;
import org.apache.james.events.EventBus;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.mailbox.MailboxManager;
import org.apache.james.mailbox.model.MailboxId;
import org.apache.james.mailbox.quota.QuotaManager;
import org.apache.james.mailbox.quota.UserQuotaRootResolver;
import org.apache.james.mailetcontainer.api.MailProcessor;
import org.apache.james.mailetcontainer.lib.AbstractStateCompositeProcessor;
import org.apache.james.metrics.api.GaugeRegistry;
import org.apache.james.metrics.api.MetricFactory;
import org.apache.james.queue.api.MailQueueFactory;
import org.apache.james.rrt.api.RecipientRewriteTable;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.task.TaskManager;
import org.apache.james.user.api.UsersRepository;
import org.apache.mailet.MailetContext;
import org.jamespep.james.accounts.UserChanges;
import org.jamespep.james.accounts.UserEvents;
import org.jamespep.james.importing.JamesFilters;
import org.jamespep.james.mailbox.JamesMailstore;
import org.jamespep.james.ownfilters.JmapRules;
import org.jamespep.james.ownfilters.StoredFilters;
import org.jamespep.james.resume.Processors;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.resume.ResumeQueue;
import org.jamespep.james.resume.Resumption;
import org.jamespep.james.server.Mailstore;
import org.jamespep.mailets.delivery.MailFolders;

/**
 * Binds what PEP takes from James. PEP installs it in an injector of its own, so operators name no
 * module. Each service is fetched when it is first needed, and those that a James may lack are
 * optional.
 */
final class JamesModule extends AbstractModule {
  private final Injector james;
  private final MailetContext context;
  private final Installation installation;

  JamesModule(Injector james, MailetContext context, Installation installation) {
    this.james = james;
    this.context = context;
    this.installation = installation;
  }

  @Override
  protected void configure() {
    bind(MailetContext.class).toProvider(() -> context);
    bind(Installation.class).toProvider(() -> installation);
    Stream.of(
            FileSystem.class,
            UsersRepository.class,
            DomainList.class,
            MailboxManager.class,
            QuotaManager.class,
            UserQuotaRootResolver.class)
        .forEach(this::borrow);
  }

  private <T> void borrow(Class<T> service) {
    bind(service).toProvider(() -> james.getInstance(service));
  }

  private <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(james.getExistingBinding(key))
        .map(binding -> binding.getProvider().get());
  }

  @Provides
  Aliases aliases() {
    return new Aliases(find(Key.get(RecipientRewriteTable.class)));
  }

  @Provides
  Meters meters() {
    return new Meters(find(Key.get(MetricFactory.class)), find(Key.get(GaugeRegistry.class)));
  }

  @Provides
  Optional<MailFolders> mailFolders(
      Provider<UsersRepository> users,
      Provider<QuotaManager> quotas,
      Provider<UserQuotaRootResolver> quotaRoots) {
    return find(Key.get(MailboxManager.class))
        .map(mailboxes -> new JamesFolders(mailboxes, users.get(), quotas, quotaRoots));
  }

  @Provides
  Optional<Mailstore> mailstore() {
    return find(Key.get(MailboxManager.class)).map(JamesMailstore::new);
  }

  @Provides
  JamesFilters jamesFilters(Provider<MailboxManager> mailboxes) {
    return new StoredFilters(
        find(Key.get(SieveRepository.class)),
        JmapRules.managementType()
            .<Object>flatMap(type -> find(Key.get(type)))
            .flatMap(
                management ->
                    find(Key.get(MailboxId.Factory.class))
                        .map(ids -> new JmapRules(management, mailboxes.get(), ids))));
  }

  @Provides
  Optional<Processors> processors() {
    return find(Key.get(MailProcessor.class))
        .filter(AbstractStateCompositeProcessor.class::isInstance)
        .map(found -> new Processors((AbstractStateCompositeProcessor) found));
  }

  @Provides
  @Singleton
  Optional<ResumeQueue> resumeQueue(Optional<Processors> processors, Aliases aliases) {
    return find(Key.get(new TypeLiteral<MailQueueFactory<?>>() {}))
        .flatMap(
            queues ->
                processors.map(
                    all ->
                        new ResumeQueue(
                            queues,
                            new Resumption(all, context, PepRules.class, aliases::leadsAway),
                            context)));
  }

  @Provides
  Requeue requeue(Optional<ResumeQueue> queue) {
    return queue.map(Requeue.class::cast).orElseGet(() -> Requeue.bySpool(context));
  }

  @Provides
  @Singleton
  Optional<UserEvents> userEvents(
      Provider<MailboxManager> mailboxes, Started<UserChanges> changes) {
    return find(Key.get(EventBus.class))
        .map(
            bus ->
                new UserEvents(
                    bus,
                    mailboxes.get(),
                    find(Key.get(TaskManager.class)),
                    changes.get().orElseThrow()));
  }

  /** Whether James has started. One that has no way to say so is taken to have. */
  @Provides
  BooleanSupplier hasStarted() {
    Optional<IsStartedProbe> probe = find(Key.get(IsStartedProbe.class));
    return () -> probe.map(IsStartedProbe::isStarted).orElse(true);
  }
}
