package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jamespep.cli.sandbox.Build;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the two JARs hold, and what they ask of James. */
class DropInJarsIT {
  private static final String CODEMIRROR = "META-INF/resources/webjars/codemirror/5.65.16/";

  /** Parts of James 3.9.0 that are not on Maven Central in a form that resolves. */
  private static final Pattern NOT_AT_HAND_IN_39 =
      Pattern.compile("(org/apache/james/(smtpserver|protocols/(smtp|api)|webadmin)|spark)/.*");

  @ParameterizedTest
  @ValueSource(strings = {"3.8", "3.9"})
  void holdsOnlyOurClassesAndTheLicences(String version) throws IOException {
    try (var jar = new ZipFile(Build.dropInJar(version).toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names)
          .contains(
              "org/jamespep/james/PepRules.class",
              "org/jamespep/shaded/mime4j/stream/MimeConfig.class",
              "org/jamespep/shaded/dnsjava/SimpleResolver.class",
              "org/jamespep/shaded/jdkim/DKIMVerifier.class",
              "org/jamespep/shaded/jspf/impl/SPF.class",
              "org/jamespep/shaded/postgresql/Driver.class",
              "org/jamespep/shaded/hikari/HikariDataSource.class",
              "org/jamespep/shaded/fonts/dejavu/LICENSE",
              "META-INF/LICENSE",
              "META-INF/NOTICE",
              "META-INF/jsoup/LICENSE",
              CODEMIRROR + "LICENSE",
              CODEMIRROR + "lib/codemirror.js",
              CODEMIRROR + "addon/hint/show-hint.js");
      assertThat(names).noneMatch(name -> name.startsWith(CODEMIRROR + "mode/"));
      assertThat(names)
          .filteredOn(name -> name.endsWith(".ttf"))
          .containsExactly("org/jamespep/shaded/fonts/dejavu/DejaVuSansMono.ttf");
      assertThat(names)
          .filteredOn(name -> name.endsWith(".class") && !name.startsWith("org/jamespep/"))
          .isEmpty();
      assertThat(names)
          .filteredOn(name -> name.matches("META-INF/services/(?!org\\.jamespep\\.).+"))
          .isEmpty();
    }
  }

  @Test
  void the38JarLinksAgainstJames38() throws IOException {
    assertThat(missing("3.8", "sandbox-james")).isEmpty();
  }

  @Test
  void the39JarLinksAgainstJames39() throws IOException {
    assertThat(missing("3.9", "it-james39"))
        .filteredOn(NOT_AT_HAND_IN_39.asMatchPredicate().negate())
        .isEmpty();
  }

  @Test
  void the38JarDoesNotLinkAgainstJames39() throws IOException {
    assertThat(missing("3.8", "it-james39"))
        .contains(
            "javax/mail/internet/MimeMessage",
            "org/apache/mailet/Mail.getMessage()Ljavax/mail/internet/MimeMessage;");
  }

  private static Set<String> missing(String version, String module) throws IOException {
    return Linkage.missing(
        Build.dropInJar(version),
        Stream.of(Build.dependencies(module).split(File.pathSeparator)).map(Path::of).toList());
  }
}
