package org.pathline.pipeline;

import java.util.Optional;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.tracks.InputException;
import org.pathline.tracks.Units;

/**
 * What turns accelerations into forces. With known units of length and time, the user's values and the results are
 * in SI units; otherwise all are in the input's.
 *
 * @param viscosity kinematic, in the input's units; 0 if it was not given
 * @param metres in one unit of length, or 1 if either unit is unknown; likewise seconds
 */
public record Fluid(double density, Basis basis, double viscosity, boolean si, double metres, double seconds) {
    private static final String PER_DENSITY = " (per unit density)";

    /** Where the density comes from. A result that does not say has null here. */
    public enum Basis {
        GIVEN,
        NONE
    }

    public static Fluid of(Options options, Units units) {
        Optional<Double> metres = Units.factor(units.length(), "m");
        Optional<Double> seconds = Units.factor(units.time(), "s");
        boolean si = metres.isPresent() && seconds.isPresent();
        if (!si && options.get(Settings.FLUID) != Medium.OTHER) {
            throw new InputException("--fluid " + ValueType.nameOf(options.get(Settings.FLUID))
                    + " needs real units, but the tracks are in " + units.length() + " and " + units.time()
                    + ". Give --length-unit and --time-unit, with --pixel-size and --dt if they are needed.");
        }
        double length = si ? metres.orElseThrow() : 1;
        double time = si ? seconds.orElseThrow() : 1;
        return new Fluid(
                options.get(Settings.DENSITY),
                options.given(Settings.DENSITY).isPresent() ? Basis.GIVEN : Basis.NONE,
                options.given(Settings.VISCOSITY).orElse(0.0) * time / (length * length),
                si,
                length,
                time);
    }

    /** Turns a squared speed in the input's units into a pressure or a stress. */
    public double stressFactor() {
        return density * Math.pow(metres / seconds, 2);
    }

    /** Whether no density was given, so that pressures and stresses are divided by it. */
    public boolean isKinematic() {
        return density == 1 && basis != Basis.GIVEN;
    }

    public String stressUnit(Units units) {
        return stressUnit(units, "");
    }

    public String stressGradientUnit(Units units) {
        return stressUnit(units, "/" + units.length());
    }

    private String stressUnit(Units units, String divisor) {
        return isKinematic()
                ? (si ? "m^2/s^2" : units.of(2, 2)) + divisor + PER_DENSITY
                : (si ? "Pa" : "density*" + units.of(2, 2)) + divisor;
    }
}
