package org.jamespep.cli.dryrun;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jamespep.cli.sandbox.StandInGateways;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.DiskStore;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The operator's side of a dry run: global files and settings. */
public final class ServerOptions {
  @Option(
      names = "--global",
      paramLabel = "DIR",
      description = "The global files, in place of the shipped ones.")
  private @Nullable Path global;

  @Option(names = "--network", description = "Lets rules ask DNS, scanners and other mail servers.")
  private boolean network;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "A parameter of the PepRules mailet, such as timeZone=Europe/Paris.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  /**
   * A server on which {@code owner} has the given folder. Other accounts are the folders beside it,
   * unless a setting says otherwise.
   */
  public PepServer server(Path account, Predicate<String> isOwner, Clock clock, long mailboxBytes)
      throws BadSyntax {
    if (global != null && !Files.isDirectory(global)) {
      throw new BadSyntax("--global: " + global + " is not a folder");
    }
    Settings settings =
        Settings.read(
            new XmlParameters(StandInGateways.addedTo(parameters)), Path.of("").toAbsolutePath());
    Path beside = account.toAbsolutePath().normalize().resolveSibling(".").normalize();
    AccountStore others =
        new DiskStore(
            parameters.containsKey("accounts")
                ? settings.accounts()
                : AccountPaths.parse("{user}@{domain}", beside),
            settings.stateFolder());
    AccountFiles own = new DiskFolder(account).withoutWaiting();
    return new PepServer(
        settings,
        new DryHost(mailboxBytes, network),
        new OwnFolder(own, isOwner, others),
        global == null
            ? PepServer.globalFilesOf(settings)
            : DiskFolder.trusting(global).withoutWaiting(),
        clock);
  }

  private record OwnFolder(AccountFiles own, Predicate<String> isOwner, AccountStore others)
      implements AccountStore {
    @Override
    public AccountFiles filesOf(String address) {
      return isOwner.test(address) ? own : others.filesOf(address);
    }

    @Override
    public AccountFiles shared() {
      return others.shared();
    }
  }
}
