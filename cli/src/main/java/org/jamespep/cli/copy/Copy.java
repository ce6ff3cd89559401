package org.jamespep.cli.copy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;

/** What has to be done to give one store the files of another. Making it changes nothing. */
public final class Copy {
  /** Stands for the state that belongs to no one account. */
  public static final String SHARED = "";

  private record Item(String address, String name) {
    AccountFiles in(Side side) {
      return filesOf(side, address);
    }

    @Override
    public String toString() {
      return (address.isEmpty() ? "shared state" : address) + ": " + name;
    }
  }

  private final Side from;
  private final Side to;
  private final List<Item> wanted = new ArrayList<>();
  private final List<String> differing = new ArrayList<>();
  private int same;

  public Copy(Side from, Side to, List<String> addresses) throws IOException {
    this.from = from;
    this.to = to;
    Map<String, String> owners = new HashMap<>();
    for (String address : addresses) {
      List<AccountFiles.StoredFile> files = filesOf(from, address).list("");
      String other = files.isEmpty() ? null : owners.put(filesOf(to, address).id(), address);
      if (other != null) {
        throw new IOException(other + " and " + address + " would share a folder");
      }
      for (AccountFiles.StoredFile file : files) {
        compare(new Item(address, file.name()));
      }
    }
  }

  private void compare(Item item) throws IOException {
    try {
      if (item.in(to).version(item.name()).isEmpty()) {
        wanted.add(item);
      } else if (isSame(item)) {
        same++;
      } else {
        wanted.add(item);
        differing.add(item.toString());
      }
    } catch (IOException e) {
      throw new IOException("cannot compare " + item + " (" + e.getMessage() + ")", e);
    }
  }

  /** The files that would be overwritten. */
  public List<String> differing() {
    return List.copyOf(differing);
  }

  public int alreadyThere() {
    return same;
  }

  /** Returns how many files were copied and read back. */
  public int run() throws IOException {
    for (Item item : wanted) {
      try {
        to.makeRoom(item.address(), item.name());
        item.in(to).replace(item.name(), Content.from(() -> item.in(from).open(item.name())));
        if (!isSame(item)) {
          throw new IOException("the copy differs; is James still running?");
        }
      } catch (IOException e) {
        throw new IOException("cannot copy " + item + " (" + e.getMessage() + ")", e);
      }
    }
    return wanted.size();
  }

  private boolean isSame(Item item) throws IOException {
    return MessageDigest.isEqual(digest(item, from), digest(item, to));
  }

  private static byte[] digest(Item item, Side side) throws IOException {
    try (InputStream in = item.in(side).open(item.name())) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static AccountFiles filesOf(Side side, String address) {
    return address.equals(SHARED) ? side.store().shared() : side.store().filesOf(address);
  }
}
