package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.ClassNode;

/** No package may join a cycle of packages that use each other. */
class PackageCyclesTest {
  /** Released signatures tie these together. Take a package off its line once it is free. */
  private static final Path KNOWN = Path.of("src/test/resources/api/cycles.txt");

  private final Map<String, Set<String>> uses = new TreeMap<>();

  @Test
  void theOnlyCyclesAreTheKnownOnes() throws IOException {
    for (ClassNode type : Classes.in(Path.of("..")).byName().values()) {
      Set<String> used = uses.computeIfAbsent(packageOf(type.name), first -> new HashSet<>());
      type.accept(
          new ClassRemapper(
              new ClassNode(),
              new Remapper() {
                @Override
                public String map(String name) {
                  if (name.startsWith("org/jamespep/")) {
                    used.add(packageOf(name));
                  }
                  return name;
                }
              }));
    }
    Map<String, Set<String>> reach =
        uses.keySet().stream().collect(Collectors.toMap(name -> name, this::reachedFrom));
    Set<String> cycles = new TreeSet<>();
    for (String name : uses.keySet()) {
      List<String> cycle =
          reach.get(name).stream()
              .filter(other -> reach.get(other).contains(name))
              .sorted()
              .toList();
      if (cycle.size() > 1) {
        cycles.add(String.join(" ", cycle));
      }
    }
    assertThat(cycles).containsExactlyElementsOf(Files.readAllLines(KNOWN));
  }

  private Set<String> reachedFrom(String start) {
    Set<String> reached = new HashSet<>();
    for (Deque<String> next = new ArrayDeque<>(List.of(start)); !next.isEmpty(); ) {
      uses.get(next.remove()).stream().filter(reached::add).forEach(next::add);
    }
    return reached;
  }

  private static String packageOf(String type) {
    return type.substring(0, type.lastIndexOf('/')).replace("org/jamespep/", "").replace('/', '.');
  }
}
