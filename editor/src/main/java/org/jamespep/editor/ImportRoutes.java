package org.jamespep.editor;

import java.io.IOException;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.jamespep.james.importing.ImportService;
import org.jamespep.james.importing.NotImported;
import org.jamespep.james.importing.Origin;
import org.jamespep.james.importing.Preview;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.TextFile;

/** The editor's requests to import a filter, and their answers as JSON. */
final class ImportRoutes {
  private final ImportService service;

  ImportRoutes(Server server, Account account, PostOffice postOffice) {
    this.service = new ImportService(server, account, postOffice.filters());
  }

  Map<String, ?> offers() throws IOException {
    return Map.of("origins", service.inJames().stream().map(Origin.InJames::word).toList());
  }

  /** Previews, and commits if the request has the token of that preview. */
  Map<String, ?> run(Form form) throws IOException {
    Origin origin = origin(form);
    try {
      Preview preview = service.preview(origin);
      Map<String, Object> json = preview.json();
      if (form.has("token")) {
        boolean switchOff = form.flag("switchOff");
        service.commit(preview, form.text("token"));
        json.put("remains", service.retire(origin, switchOff));
      }
      return json;
    } catch (NotImported e) {
      throw new Rejection(e.kind() == NotImported.Kind.CONFLICT ? 409 : 422, e.sentence());
    }
  }

  private static Origin origin(Form form) {
    if (form.has("from")) {
      return Origin.InJames.named(form.text("from"))
          .orElseThrow(() -> new Rejection(400, "The server keeps no such filter."));
    }
    try {
      // An upload comes as its bytes, since it may be in any of the encodings that PEP reads.
      String text =
          form.has("base64")
              ? TextFile.decode(Base64.getDecoder().decode(form.text("base64")))
              : form.text("text");
      return new Origin.Given(form.textOrEmpty("name"), text, Optional.empty());
    } catch (IllegalArgumentException e) {
      throw new Rejection(400, "The request's \"base64\" is not base64.");
    }
  }
}
