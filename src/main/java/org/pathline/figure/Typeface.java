package org.pathline.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pathline.runtime.Lazy;
import org.pathline.tracks.InputException;

/** The one font of all figures. It comes with Pathline, so that they look the same on every machine. */
public final class Typeface {
    static final float POINTS = 14;

    private static final Supplier<Optional<Font>> FONT = new Lazy<>(Typeface::load);
    private static final String SUPERSCRIPTS = "\u2070\u00B9\u00B2\u00B3\u2074\u2075\u2076\u2077\u2078\u2079\u207B";
    private static final Pattern POWER = Pattern.compile("\\^(-?\\d+)");

    private Typeface() {}

    public static InputStream file() {
        return Objects.requireNonNull(
                Typeface.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf"));
    }

    /** Java can use no font at all on a machine without fontconfig, as cluster nodes often are. */
    private static Optional<Font> load() {
        try (InputStream in = file()) {
            return Optional.of(Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(POINTS));
        } catch (IOException | FontFormatException | LinkageError | InternalError | RuntimeException e) {
            return Optional.empty();
        }
    }

    public static boolean isAvailable() {
        return FONT.get().isPresent();
    }

    public static Font font() {
        return FONT.get()
                .orElseThrow(() -> new InputException("Java cannot set text on this machine. Install fontconfig."));
    }

    /** In points. */
    public static double width(String text) {
        return isAvailable()
                ? font().getStringBounds(text, new FontRenderContext(null, true, true))
                        .getWidth()
                : 0;
    }

    /** A bold line in white on black, with a blank margin, at so many pixels a point. */
    public static BufferedImage raster(String text, int pixels) {
        BufferedImage image = new BufferedImage(
                (int) (pixels * (1.15 * width(text) + 4)),
                (int) (1.5 * pixels * POINTS),
                BufferedImage.TYPE_BYTE_BINARY);
        Graphics2D graphics = image.createGraphics();
        graphics.setFont(font().deriveFont(Font.BOLD, pixels * POINTS));
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.drawString(text, 2f * pixels, 1.1f * pixels * POINTS);
        graphics.dispose();
        return image;
    }

    /** Sets a unit such as mm/s^2 as a journal would. */
    public static String unit(String unit) {
        int remark = unit.contains(" (") ? unit.indexOf(" (") : unit.length();
        List<String> parts = List.of(unit.substring(0, remark).split("/", -1));
        String product = Stream.concat(
                        Stream.of(parts.get(0).split("\\*", -1)).filter(factor -> !factor.equals("1")),
                        parts.stream().skip(1).map(part -> part.contains("^") ? part.replace("^", "^-") : part + "^-1"))
                .collect(Collectors.joining(" "));
        return raised(product) + unit.substring(remark).replace(" (", ", ").replace(")", "");
    }

    /** Turns ^-2 into a superscript. */
    static String raised(String text) {
        return POWER.matcher(text)
                .replaceAll(power -> power.group(1)
                        .chars()
                        .mapToObj(digit -> String.valueOf(SUPERSCRIPTS.charAt("0123456789-".indexOf(digit))))
                        .collect(Collectors.joining()));
    }

    /** A name with its unit, as on an axis. */
    public static String label(String name, String unit) {
        return unit.isEmpty() ? name : name + " [" + unit(unit) + "]";
    }

    /** With at most so many digits, and a true minus sign. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return (exponent < -4 || exponent >= Math.max(digits, 6)
                        ? raised(rounded.movePointLeft(exponent)
                                        .stripTrailingZeros()
                                        .toPlainString() + "\u00D710^" + exponent)
                        : rounded.toPlainString())
                .replace('-', '\u2212');
    }
}
