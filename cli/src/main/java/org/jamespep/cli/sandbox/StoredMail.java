package org.jamespep.cli.sandbox;

import com.sun.mail.imap.IMAPMessage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import javax.mail.Flags;
import javax.mail.Folder;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.Store;

/** A message in a mailbox. The levels of {@code folder} are joined by {@code /}. */
public record StoredMail(String folder, RawMessage message) {
  private static final int ATTEMPTS = 4;

  /** Under load, James 3.8.1 now and then leaves an IMAP command unanswered. */
  static List<StoredMail> fetchAll(int port, String user, String password, boolean expunge)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return fetchOnce(port, user, password, expunge);
      } catch (IOException e) {
        if (attempt == ATTEMPTS || expunge) {
          throw e;
        }
      }
    }
  }

  private static List<StoredMail> fetchOnce(int port, String user, String password, boolean expunge)
      throws IOException {
    var properties = new Properties();
    properties.setProperty("mail.imap.timeout", "15000");
    properties.setProperty("mail.imap.partialfetch", "false");
    List<StoredMail> found = new ArrayList<>();
    try (Store store = Session.getInstance(properties).getStore("imap")) {
      store.connect(Ports.HOST, port, user, password);
      for (Folder folder : store.getDefaultFolder().list("*")) {
        if ((folder.getType() & Folder.HOLDS_MESSAGES) != 0) {
          fetch(folder, found, expunge);
        }
      }
    } catch (MessagingException e) {
      throw new SandboxException("cannot read the mailbox of " + user + ": " + e.getMessage(), e);
    }
    return found;
  }

  private static void fetch(Folder folder, List<StoredMail> found, boolean expunge)
      throws MessagingException, IOException {
    folder.open(expunge ? Folder.READ_WRITE : Folder.READ_ONLY);
    try (folder) {
      String name = folder.getFullName().replace(folder.getSeparator(), '/');
      for (var message : folder.getMessages()) {
        try (InputStream in = ((IMAPMessage) message).getMimeStream()) {
          found.add(new StoredMail(name, new RawMessage(in.readAllBytes())));
        }
      }
      if (expunge && folder.getMessageCount() > 0) {
        folder.setFlags(folder.getMessages(), new Flags(Flags.Flag.DELETED), true);
        folder.expunge();
      }
    }
  }
}
