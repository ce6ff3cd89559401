package org.jamespep.it;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives tests one {@link Sandbox} for the whole run, and a new {@link User} for each parameter. */
final class SharedJames implements ParameterResolver {
  private record Running(Sandbox sandbox) implements AutoCloseable {
    @Override
    public void close() {
      sandbox.close();
    }
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return Set.of(Sandbox.class, User.class).contains(parameter.getParameter().getType());
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    Sandbox sandbox =
        context
            .getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Running.class, key -> start(), Running.class)
            .sandbox();
    return parameter.getParameter().getType() == User.class ? User.create(sandbox) : sandbox;
  }

  /** A set-up in {@code it/target/sandboxes}, where its log can be read after a failure. */
  static Setup setup(String name) throws IOException {
    Path folder = Build.root().resolve("it/target/sandboxes").resolve(name);
    if (Files.exists(folder)) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return new Setup(folder).jvmOption(Sandbox.QUICK_START);
  }

  private static Running start() {
    try {
      return new Running(Sandbox.start(setup("shared")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
