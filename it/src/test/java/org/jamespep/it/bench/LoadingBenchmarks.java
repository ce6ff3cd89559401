package org.jamespep.it.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.site.FileCache;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From the bytes of a rule file or list to what the cache holds, index included. */
@State(Scope.Thread)
public class LoadingBenchmarks {
  @Param("compile:1000")
  public String work;

  private FileCache.Reader<?> reader;
  private byte[] content;

  @Setup
  public void setUp() {
    String name = work.substring(0, work.indexOf(':'));
    int size = Integer.parseInt(work.substring(name.length() + 1));
    List<String> lines;
    if (name.equals("compile")) {
      reader = ChainCompiler.READER;
      lines = Rule.mixed(size).stream().map(Rule::pep).toList();
    } else {
      Lists list = Lists.of(name.substring("load-".length()), size);
      reader = list.kind().reader();
      lines = list.entries();
    }
    content = String.join("\n", lines).getBytes(UTF_8);
  }

  @Benchmark
  public Object read() {
    return reader.read("file", content);
  }
}
