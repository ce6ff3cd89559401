package org.jamespep.matchers.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jamespep.matchers.field.Fields;

class TemplateTest {
  private static final String HOLE = "§";

  /** A stretch of a string, what it stands for, and the field that it names, if any. */
  record Token(String source, String meaning, String field) {
    static Token plain(String source) {
      return new Token(source, source, "");
    }
  }

  @Provide
  Arbitrary<List<Token>> tokens() {
    return Arbitraries.of(
            Token.plain("a"),
            Token.plain(" "),
            Token.plain("é"),
            Token.plain("}"),
            Token.plain("\\."),
            Token.plain("{2}"),
            Token.plain("{1,3}"),
            Token.plain("{}"),
            Token.plain("{two words}"),
            Token.plain("\\p{L}"),
            Token.plain("\\x{e9}"),
            new Token("\\\\", "\\", ""),
            new Token("\\\"", "\"", ""),
            new Token("\\{to}", "{to}", ""),
            new Token("\\\\p{Lu}", "\\p{Lu}", ""),
            new Token("{To}", HOLE, "To"),
            new Token("{40 subject}", HOLE, "subject"),
            new Token("{%}", HOLE, "%"),
            new Token("{*}", HOLE, "*"),
            new Token("{#cc}", HOLE, "#cc"),
            new Token("{lower:received(#-1)}", HOLE, "lower:received(#-1)"))
        .list()
        .ofMaxSize(10);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.strings().withChars("\\\"{}ap19 :#*(),%").ofMaxLength(30);
  }

  @Property(seed = "1", tries = 2000)
  void aStringMeansWhatItsTokensMean(@ForAll("tokens") List<Token> tokens) {
    Template template =
        Template.parse(tokens.stream().map(Token::source).collect(Collectors.joining()));
    assertThat(Template.join(template.pieces(HOLE), text -> text))
        .isEqualTo(tokens.stream().map(Token::meaning).collect(Collectors.joining()));
    assertThat(template.references().stream().map(Fields::source).toList())
        .isEqualTo(tokens.stream().map(Token::field).filter(field -> !field.isEmpty()).toList());
  }

  @Property(seed = "2", tries = 2000)
  void anyTextCanBeEscaped(@ForAll("texts") String text) {
    assertThat(Template.parse(text.replaceAll("[\\\\\"{]", "\\\\$0")).constant()).contains(text);
    assertThat(Template.parseProse(text.replace("{", "\\{")).constant()).contains(text);
  }

  @Property(seed = "3", tries = 2000)
  void anyTextIsEitherConstantOrHasReferences(@ForAll("texts") String text) {
    Template template = Template.parse(text);
    assertThat(template.constant().isPresent()).isEqualTo(template.references().isEmpty());
  }
}
