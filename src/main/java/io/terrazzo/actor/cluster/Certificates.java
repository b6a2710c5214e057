package io.terrazzo.actor.cluster;

import io.terrazzo.grid.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * A cluster's identity: one key and certificate that all its machines share, and the authority that signed it. The
 * authority's own key is never written, so nothing else can ever be signed by it.
 */
public final class Certificates {
    /** The format demands one. It is no secret: the file's permissions protect the key. */
    static final String PASSWORD = "terrazzo";

    private static final String FILE = "cluster.p12";
    private static final String MEMBER = "member";
    private static final X500Name AUTHORITY = new X500Name("CN=Terrazzo cluster authority");

    private Certificates() {}

    /** Returns the file that it wrote, which only its owner can read. */
    public static Path create(Path folder, Duration lifetime) throws IOException {
        Path file = folder.resolve(FILE);
        try {
            KeyStore store = issue(lifetime);
            Files.createDirectories(folder);
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            } else {
                Files.createFile(file);
            }
            try (OutputStream out = Files.newOutputStream(file)) {
                store.store(out, PASSWORD.toCharArray());
            }
            return file;
        } catch (FileAlreadyExistsException e) {
            throw new InputException(e.getFile() + " exists; choose another --out, or delete it to make a new one.", e);
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException("This Java runtime lacks elliptic curves", e);
        }
    }

    private static KeyStore issue(Duration lifetime)
            throws GeneralSecurityException, IOException, OperatorCreationException {
        KeyPairGenerator keys = KeyPairGenerator.getInstance("EC");
        keys.initialize(new ECGenParameterSpec("secp256r1"));
        KeyPair authority = keys.generateKeyPair();
        KeyPair member = keys.generateKeyPair();
        Certificate root = sign(authority, AUTHORITY, authority.getPublic(), lifetime);
        Certificate leaf = sign(authority, new X500Name("CN=Terrazzo cluster member"), member.getPublic(), lifetime);
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(MEMBER, member.getPrivate(), PASSWORD.toCharArray(), new Certificate[] {leaf, root});
        store.setCertificateEntry("authority", root);
        return store;
    }

    private static Certificate sign(KeyPair authority, X500Name subject, PublicKey key, Duration lifetime)
            throws GeneralSecurityException, IOException, OperatorCreationException {
        boolean root = subject.equals(AUTHORITY);
        Instant now = Instant.now();
        X509v3CertificateBuilder certificate = new JcaX509v3CertificateBuilder(
                        AUTHORITY,
                        new BigInteger(127, new SecureRandom()),
                        Date.from(now.minus(Duration.ofDays(1))), // for a machine whose clock is behind
                        Date.from(now.plus(lifetime)),
                        subject,
                        key)
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(root))
                .addExtension(
                        Extension.keyUsage,
                        true,
                        new KeyUsage(root ? KeyUsage.keyCertSign : KeyUsage.digitalSignature));
        return new JcaX509CertificateConverter()
                .getCertificate(certificate.build(
                        new JcaContentSignerBuilder("SHA256withECDSA").build(authority.getPrivate())));
    }

    /** The file in a folder, once it is known to be usable; a handshake would fail without saying why. */
    static Path checked(Path folder) {
        Path file = Files.isRegularFile(folder) ? folder : folder.resolve(FILE);
        try (InputStream in = Files.newInputStream(file)) {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(in, PASSWORD.toCharArray());
            if (!(store.getCertificate(MEMBER) instanceof X509Certificate certificate)) {
                throw new IOException("it holds no member's certificate");
            }
            certificate.checkValidity();
            return file;
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(
                    "--certificates: cannot use " + file + " (" + e + "); make it with 'terrazzo certificates'.", e);
        }
    }
}
