package org.pathline.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import org.pathline.numerics.Columns;
import org.pathline.options.Option;

/** Tells flows apart. It is made of stored values alone, so neither saving a flow nor a later build changes it. */
final class Fingerprint {
    private static final int BYTES = 8;

    private Fingerprint() {}

    static String of(ModelHeader header, Report report, ModelStore store) {
        MessageDigest digest = sha256();
        Map<String, String> settings = new TreeMap<>(report.settings());
        settings.keySet().retainAll(Settings.OPTIONS.stream().map(Option::key).toList());
        settings.remove(Settings.THREADS.key());
        digest.update((settings + header.units().length() + header.units().time()).getBytes(UTF_8));
        add(
                digest,
                header.timeline().time(),
                header.bounds().min(),
                header.bounds().max());
        for (int frame : Columns.spread(header.timeline().size(), 3)) {
            FittedParticles particles = store.particles(frame);
            add(digest, particles.position());
            add(digest, particles.velocity());
        }
        store.fluctuations().ifPresent(averaged -> add(digest, averaged.stored()));
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
    }

    private static void add(MessageDigest digest, double[]... columns) {
        for (double[] column : columns) {
            ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * column.length);
            Arrays.stream(column).mapToLong(Double::doubleToLongBits).forEach(bytes::putLong);
            digest.update(bytes.array());
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
