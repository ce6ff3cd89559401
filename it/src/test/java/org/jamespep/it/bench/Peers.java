package org.jamespep.it.bench;

import com.google.inject.Guice;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.mail.MessagingException;
import org.apache.commons.io.FileUtils;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.core.Username;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.james.sieverepository.api.ScriptContent;
import org.apache.james.sieverepository.api.ScriptName;
import org.apache.james.sieverepository.file.SieveFileRepository;
import org.apache.james.transport.mailets.Sieve;
import org.apache.james.user.api.UsersRepository;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;
import org.apache.mailet.base.test.FakeMailContext;
import org.apache.mailet.base.test.FakeMailetConfig;
import org.jamespep.james.PepRules;

/** The real PEP and Sieve mailets, with their rule files in a temporary folder. */
final class Peers implements AutoCloseable {
  static final MaybeSender SENDER = MaybeSender.getMailSender("sam@sender.example");
  static final List<MailAddress> ONE_USER = users(1);

  private final Path base = Files.createTempDirectory("pep-bench");
  private final List<Mailet> started = new ArrayList<>();
  private final FileSystem files = standIn(FileSystem.class, (self, method, args) -> base.toFile());
  private final UsersRepository users =
      standIn(
          UsersRepository.class,
          (self, method, args) -> Username.fromMailAddress((MailAddress) args[0]));

  Peers() throws IOException {}

  static List<MailAddress> users(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> MaybeSender.getMailSender("user" + i + "@localhost").get())
        .toList();
  }

  private static <T> T standIn(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  Path folder() {
    return base;
  }

  void write(MailAddress user, String name, List<String> lines) throws IOException {
    Path account = Files.createDirectories(base.resolve("accounts").resolve(user.asString()));
    Files.write(account.resolve(name), lines);
  }

  Mailet pep(List<Rule> rules, List<MailAddress> owners) throws Exception {
    for (MailAddress owner : owners) {
      write(owner, "mailrule", rules.stream().map(Rule::pep).toList());
    }
    return pep();
  }

  Mailet pep() throws MessagingException {
    return start(
        Guice.createInjector(
                binder -> {
                  binder.bind(FileSystem.class).toProvider(() -> files);
                  binder.bind(UsersRepository.class).toProvider(() -> users);
                })
            .getInstance(PepRules.class));
  }

  Mailet sieve(List<Rule> rules) throws Exception {
    SieveFileRepository scripts = new SieveFileRepository(new SieveFolder(base));
    Username user = Username.fromMailAddress(ONE_USER.get(0));
    ScriptName name = new ScriptName("rules");
    scripts.putScript(user, name, new ScriptContent(script(rules)));
    scripts.setActive(user, name);
    return start(new Sieve(users, scripts));
  }

  static String script(List<Rule> rules) {
    return rules.stream().map(Rule::sieve).collect(Collectors.joining("\r\n", "", "\r\n"));
  }

  private Mailet start(Mailet mailet) throws MessagingException {
    mailet.init(
        FakeMailetConfig.builder()
            .mailetName("bench")
            .setProperty("dnsResolvers", "none")
            .mailetContext(FakeMailContext.defaultContext())
            .build());
    started.add(mailet);
    return mailet;
  }

  static boolean drops(Mailet mailet, String message) throws MessagingException {
    Mail mail = new Messages(List.of(message)).next(ONE_USER);
    mailet.service(mail);
    return mail.getRecipients().isEmpty();
  }

  @Override
  public void close() throws IOException {
    started.forEach(Mailet::destroy);
    FileUtils.deleteDirectory(base.toFile());
  }

  private record SieveFolder(Path base) implements FileSystem {
    @Override
    public InputStream getResource(String url) throws IOException {
      return Files.newInputStream(getFile(url).toPath());
    }

    @Override
    public File getFile(String url) {
      return base.resolve(url.substring(FILE_PROTOCOL.length())).toFile();
    }

    @Override
    public File getBasedir() {
      return base.toFile();
    }
  }
}
