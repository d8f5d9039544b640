package org.pathline.pipeline;

import java.util.Optional;
import org.pathline.options.Options;
import org.pathline.tracks.Units;

/**
 * What turns accelerations into forces. With known units of length and time, the user's values and the results are
 * in SI units; otherwise all are in the input's.
 *
 * @param viscosity kinematic, in the input's units; 0 if it was not given
 * @param metres in one unit of length, or 1 if either unit is unknown; likewise seconds
 */
public record Fluid(double density, double viscosity, boolean si, double metres, double seconds) {
    public static Fluid of(Options options, Units units) {
        Optional<Double> metres = Units.factor(units.length(), "m");
        Optional<Double> seconds = Units.factor(units.time(), "s");
        boolean si = metres.isPresent() && seconds.isPresent();
        double length = si ? metres.orElseThrow() : 1;
        double time = si ? seconds.orElseThrow() : 1;
        return new Fluid(
                options.get(Settings.DENSITY),
                options.given(Settings.VISCOSITY).orElse(0.0) * time / (length * length),
                si,
                length,
                time);
    }

    /** Turns a squared speed in the input's units into a pressure or a stress. */
    public double stressFactor() {
        return density * Math.pow(metres / seconds, 2);
    }

    public String stressUnit(Units units) {
        return si ? "Pa" : "density*" + units.of(2, 2);
    }
}
