package org.jamespep.james.ownfilters;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.Username;
import org.apache.james.sieverepository.api.ScriptName;
import org.apache.james.sieverepository.api.ScriptSummary;
import org.apache.james.sieverepository.api.SieveRepository;
import org.apache.james.sieverepository.api.exception.SieveRepositoryException;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.jmap.JmapFilter;
import org.jamespep.james.importing.JamesFilters;

/** James's Sieve repository and its JMAP filters, either of which a server may lack. */
@Internal
public record StoredFilters(Optional<SieveRepository> sieve, Optional<JmapRules> jmap)
    implements JamesFilters {
  @Override
  public Optional<String> activeScript(String login) throws IOException {
    return scripts(login).stream()
        .filter(ScriptSummary::isActive)
        .map(script -> script.getName().getValue())
        .findFirst();
  }

  @Override
  public Optional<byte[]> script(String login, String name, int mostBytes) throws IOException {
    // A repository may take a name for a path, so it is given only those that it has listed.
    if (scripts(login).stream().noneMatch(script -> script.getName().getValue().equals(name))) {
      return Optional.empty();
    }
    try (InputStream in = sieve.orElseThrow().getScript(Username.of(login), new ScriptName(name))) {
      return Optional.of(in.readNBytes(mostBytes));
    } catch (SieveRepositoryException e) {
      throw new IOException("James cannot read the Sieve script", e);
    }
  }

  private List<ScriptSummary> scripts(String login) throws IOException {
    try {
      return sieve.isPresent() ? sieve.get().listScripts(Username.of(login)) : List.of();
    } catch (SieveRepositoryException e) {
      throw new IOException("James cannot list the Sieve scripts", e);
    }
  }

  @Override
  public void switchOffSieve(String login) throws IOException {
    try {
      sieve.orElseThrow().setActive(Username.of(login), SieveRepository.NO_SCRIPT_NAME);
    } catch (SieveRepositoryException e) {
      throw new IOException("James cannot change the active Sieve script", e);
    }
  }

  @Override
  public List<JmapFilter> jmapFilters(String login) throws IOException {
    return jmap.isPresent() ? jmap.get().of(Username.of(login)) : List.of();
  }
}
