package org.jamespep.cli.sandbox;

import com.sun.mail.imap.IMAPMessage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import javax.mail.Folder;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.Store;

/** A message in a mailbox. The levels of {@code folder} are joined by {@code /}. */
public record StoredMail(String folder, RawMessage message) {
  private static final int ATTEMPTS = 5;
  private static final int FIRST_TIMEOUT_MILLIS = 2000;

  /** Under load, James 3.8.1 now and then leaves an IMAP command unanswered. */
  static List<StoredMail> fetchAll(int port, String user, String password) throws IOException {
    for (int attempt = 0; ; attempt++) {
      var properties = new Properties();
      properties.setProperty(
          "mail.imap.timeout", Integer.toString(FIRST_TIMEOUT_MILLIS << attempt));
      properties.setProperty("mail.imap.partialfetch", "false");
      // James marks a fetched message as read even in a folder that is opened read-only.
      properties.setProperty("mail.imap.peek", "true");
      try (Store store = Session.getInstance(properties).getStore("imap")) {
        store.connect(Ports.HOST, port, user, password);
        List<StoredMail> found = new ArrayList<>();
        for (Folder folder : store.getDefaultFolder().list("*")) {
          if ((folder.getType() & Folder.HOLDS_MESSAGES) != 0) {
            found.addAll(fetch(folder));
          }
        }
        return found;
      } catch (MessagingException | IOException | IllegalStateException e) {
        if (attempt + 1 == ATTEMPTS) {
          throw new SandboxException(
              "cannot read the mailbox of " + user + ": " + e.getMessage(), e);
        }
      }
    }
  }

  private static List<StoredMail> fetch(Folder folder) throws MessagingException, IOException {
    folder.open(Folder.READ_ONLY);
    try (folder) {
      List<StoredMail> found = new ArrayList<>();
      String name = folder.getFullName().replace(folder.getSeparator(), '/');
      for (var message : folder.getMessages()) {
        try (InputStream in = ((IMAPMessage) message).getMimeStream()) {
          found.add(new StoredMail(name, new RawMessage(in.readAllBytes())));
        }
      }
      return found;
    }
  }
}
