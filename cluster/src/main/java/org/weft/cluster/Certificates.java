package org.weft.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.weft.model.input.BadInputException;
import org.weft.model.output.OutputFile;

/**
 * A cluster's mutual TLS. All its nodes share one certificate, so holding it is what makes a member
 * and host names play no part. The authority's key is thrown away once it has signed.
 */
public final class Certificates {
  static final FileAttribute<Set<PosixFilePermission>> OWNER_ONLY =
      PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"));

  private static final String ARTERY = "pekko.remote.artery";
  private static final String ENGINE = "ssl.config-ssl-engine";
  private static final String TLS = "tls-tcp";
  private static final String PROTOCOL = "TLSv1.3";
  private static final String KEY_STORE = "node.p12";
  private static final String TRUST_STORE = "authority.p12";
  private static final String ALIAS = "weft";

  /** No secret: the format demands one. The file's permissions protect the key. */
  private static final String PASSWORD = "weft";

  private static final Duration CLOCK_SKEW = Duration.ofDays(1);

  private Certificates() {}

  /** Writes a new cluster's two files into a folder. */
  public static void create(Path folder, Instant expiry) {
    try {
      KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
      keys.initialize(256);
      KeyPair authorityKeys = keys.generateKeyPair();
      KeyPair nodeKeys = keys.generateKeyPair();
      Certificate authority = sign(authorityKeys, authorityKeys, expiry);
      Certificate node = sign(nodeKeys, authorityKeys, expiry);

      KeyStore trusted = emptyStore();
      trusted.setCertificateEntry(ALIAS, authority);
      KeyStore own = emptyStore();
      own.setKeyEntry(
          ALIAS,
          nodeKeys.getPrivate(),
          PASSWORD.toCharArray(),
          new Certificate[] {node, authority});
      // The key goes first and comes last, so that an old and a new file never stand together.
      Files.deleteIfExists(folder.resolve(KEY_STORE));
      save(trusted, folder.resolve(TRUST_STORE));
      save(own, folder.resolve(KEY_STORE));
    } catch (IOException refused) {
      throw new UncheckedIOException(refused);
    } catch (GeneralSecurityException | OperatorCreationException missing) {
      throw new IllegalStateException(
          "This Java cannot make elliptic-curve certificates.", missing);
    }
  }

  /**
   * Pekko's settings for the certificates in a folder.
   *
   * @throws BadInputException if they are missing, damaged or expired
   */
  public static Config transport(Path folder) {
    check(folder, "Make a set with \"weft certs\", and copy its folder to every node.");
    Map<String, Object> engine =
        Map.of(
            "key-store",
            folder.resolve(KEY_STORE).toString(),
            "trust-store",
            folder.resolve(TRUST_STORE).toString(),
            "key-store-password",
            PASSWORD,
            "key-password",
            PASSWORD,
            "trust-store-password",
            PASSWORD,
            "protocol",
            PROTOCOL,
            "enabled-algorithms",
            List.of("TLS_AES_256_GCM_SHA384"),
            "require-mutual-authentication",
            true);
    return ConfigFactory.parseMap(Map.of("transport", TLS, ENGINE, engine)).atPath(ARTERY);
  }

  /** Whether a node's settings secure its connections. */
  static boolean areUsedBy(Config settings) {
    return settings.getString(ARTERY + ".transport").equals(TLS);
  }

  /** Sockets that trust the authority in a node's settings. They show no certificate. */
  static SSLSocketFactory clientOf(Config settings) {
    try {
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      String file = settings.getString(ARTERY + "." + ENGINE + ".trust-store");
      trust.init(areUsedBy(settings) ? load(Path.of(file)) : null);
      SSLContext context = SSLContext.getInstance(PROTOCOL);
      context.init(null, trust.getTrustManagers(), null);
      return context.getSocketFactory();
    } catch (IOException | GeneralSecurityException unreadable) {
      throw new IllegalStateException("The certificates can no longer be read.", unreadable);
    }
  }

  static List<Path> filesIn(Path folder) {
    return List.of(folder.resolve(KEY_STORE), folder.resolve(TRUST_STORE));
  }

  static boolean areMissingOrExpired(Path folder) {
    try {
      for (Path file : filesIn(folder)) {
        certificateIn(file).checkValidity();
      }
      return false;
    } catch (IOException | GeneralSecurityException problem) {
      return problem instanceof NoSuchFileException
          || problem instanceof CertificateExpiredException;
    }
  }

  /** Throws a {@link BadInputException} that ends with the remedy, unless they can be used. */
  static void check(Path folder, String remedy) {
    for (Path file : filesIn(folder)) {
      try {
        certificateIn(file).checkValidity();
      } catch (CertificateExpiredException expired) {
        throw new BadInputException(file.toString(), "has expired. " + remedy);
      } catch (CertificateNotYetValidException early) {
        // A box without a battery has the wrong date until it has asked a time server.
        throw new WorkStoppedException(
            file + ": is not valid yet. Check this machine's clock. If that is right: " + remedy);
      } catch (IOException | GeneralSecurityException unreadable) {
        throw new BadInputException(
            file.toString(), "is missing, unreadable or damaged. " + remedy);
      }
    }
  }

  private static X509Certificate certificateIn(Path file)
      throws IOException, GeneralSecurityException {
    if (load(file).getCertificate(ALIAS) instanceof X509Certificate certificate) {
      return certificate;
    }
    throw new KeyStoreException("It holds no certificate of Weft's.");
  }

  private static KeyStore load(Path file) throws IOException, GeneralSecurityException {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, PASSWORD.toCharArray());
      return store;
    }
  }

  @SuppressWarnings("JavaUtilDate") // Bouncy Castle's signature.
  private static Certificate sign(KeyPair subject, KeyPair issuer, Instant expiry)
      throws IOException, GeneralSecurityException, OperatorCreationException {
    boolean isAuthority = subject.equals(issuer);
    X500Name authority = new X500Name("CN=Weft cluster authority");
    return new JcaX509CertificateConverter()
        .getCertificate(
            new JcaX509v3CertificateBuilder(
                    authority,
                    new BigInteger(127, new SecureRandom()),
                    Date.from(Instant.now().minus(CLOCK_SKEW)),
                    Date.from(expiry),
                    isAuthority ? authority : new X500Name("CN=Weft node"),
                    subject.getPublic())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(isAuthority))
                .build(new JcaContentSignerBuilder("SHA256withECDSA").build(issuer.getPrivate())));
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private static void save(KeyStore store, Path file) throws IOException, GeneralSecurityException {
    Path draft = file.resolveSibling("." + file.getFileName() + ".part");
    Files.deleteIfExists(draft);
    Files.createFile(draft, OWNER_ONLY);
    try (OutputStream out =
        OutputFile.open(draft, StandardOpenOption.WRITE, StandardOpenOption.SYNC)) {
      store.store(out, PASSWORD.toCharArray());
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
