package org.jamespep.matchers.dns;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.james.jspf.core.DNSService;
import org.apache.james.jspf.core.DNSServiceEnabled;
import org.apache.james.jspf.core.MacroExpand;
import org.apache.james.jspf.core.MacroExpandEnabled;
import org.apache.james.jspf.core.SPFCheckEnabled;
import org.apache.james.jspf.core.exceptions.PermErrorException;
import org.apache.james.jspf.executor.SPFExecutor;
import org.apache.james.jspf.impl.DefaultTermDefinition;
import org.apache.james.jspf.impl.SPF;
import org.apache.james.jspf.parser.RFC4408SPF1Parser;
import org.apache.james.jspf.parser.TermDefinition;
import org.apache.james.jspf.parser.TermsFactory;
import org.apache.james.jspf.terms.AMechanism;
import org.apache.james.jspf.terms.AllMechanism;
import org.apache.james.jspf.terms.Configuration;
import org.apache.james.jspf.terms.ConfigurationEnabled;
import org.apache.james.jspf.terms.ExistsMechanism;
import org.apache.james.jspf.terms.IP4Mechanism;
import org.apache.james.jspf.terms.IP6Mechanism;
import org.apache.james.jspf.terms.IncludeMechanism;
import org.apache.james.jspf.terms.MXMechanism;
import org.apache.james.jspf.terms.PTRMechanism;
import org.apache.james.jspf.terms.RedirectModifier;
import org.apache.james.jspf.terms.UnknownModifier;
import org.apache.james.jspf.wiring.WiringServiceException;
import org.apache.james.jspf.wiring.WiringServiceTable;
import org.jspecify.annotations.Nullable;

/**
 * Puts jSPF together. Its own factory loads the terms by their names before relocation, through a
 * class loader that in James is not ours.
 */
final class SpfTerms implements TermsFactory {
  private static final List<TermDefinition> MECHANISMS =
      definitions(
          AllMechanism.class,
          AMechanism.class,
          ExistsMechanism.class,
          IncludeMechanism.class,
          IP4Mechanism.class,
          IP6Mechanism.class,
          MXMechanism.class,
          PTRMechanism.class);

  private static final List<TermDefinition> MODIFIERS =
      definitions(RedirectModifier.class, UnknownModifier.class);

  private final WiringServiceTable services = new WiringServiceTable();

  private SpfTerms() {}

  static SPF checker(DNSService dns, SPFExecutor executor) {
    var terms = new SpfTerms();
    var macros = new MacroExpand(dns);
    var checker = new SPF(dns, new RFC4408SPF1Parser(terms), macros, executor);
    terms.services.put(DNSServiceEnabled.class, dns);
    terms.services.put(MacroExpandEnabled.class, macros);
    terms.services.put(SPFCheckEnabled.class, checker);
    return checker;
  }

  private static List<TermDefinition> definitions(Class<?>... terms) {
    List<TermDefinition> all = new ArrayList<>();
    for (Class<?> term : terms) {
      try {
        all.add(new DefaultTermDefinition(term));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(term + " is no term of jSPF's", e);
      }
    }
    return List.copyOf(all);
  }

  @Override
  public Object createTerm(Class<?> type, @Nullable Configuration given) throws PermErrorException {
    try {
      Object term = type.getConstructor().newInstance();
      services.wire(term);
      if (term instanceof ConfigurationEnabled configurable) {
        configurable.config(given == null || given.groupCount() == 0 ? null : given);
      }
      return term;
    } catch (ReflectiveOperationException | WiringServiceException e) {
      throw new IllegalStateException("cannot make a " + type, e);
    }
  }

  @Override
  public Collection<TermDefinition> getMechanismsCollection() {
    return MECHANISMS;
  }

  @Override
  public Collection<TermDefinition> getModifiersCollection() {
    return MODIFIERS;
  }
}
