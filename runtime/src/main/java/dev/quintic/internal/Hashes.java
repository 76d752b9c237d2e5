package dev.quintic.internal;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash behind fingerprints, cache keys and provenance. */
public final class Hashes {
  private Hashes() {}

  /** A new SHA-256 digest. */
  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
