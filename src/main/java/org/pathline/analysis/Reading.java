package org.pathline.analysis;

import org.pathline.options.Measure;
import org.pathline.options.Option;
import org.pathline.options.Options;
import org.pathline.options.ValueType;
import org.pathline.pipeline.FlowValues;
import org.pathline.pipeline.Reconstruction;

/** The flow at some points and one time, with all that a {@link Quantity} may need to know. */
public record Reading(Reconstruction flow, double time, FlowValues values, Options options) {
    public static final Option<Double> FTLE_TIME = Option.of(
                    "ftle_time",
                    "FTLE duration",
                    ValueType.NUMBER.where("a time other than 0", x -> x != 0),
                    "How long FTLE follows the fluid, within the recording; negative is "
                            + "backward. By default, to the last frame.")
            .in(Measure.TIME);

    public static Reading probe(Reconstruction flow, double time, double[][] points, Options options) {
        return new Reading(flow, time, flow.probe(time, points), options);
    }
}
