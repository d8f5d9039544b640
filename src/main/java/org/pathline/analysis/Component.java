package org.pathline.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.options.Option;
import org.pathline.options.ValueType;
import org.pathline.tracks.InputException;

/** One channel of a quantity: what a picture can be coloured by. */
public record Component(Quantity quantity, int channel, int dimensions) {
    public static final Option<String> CHANNEL =
            Option.of("channel", "Component", ValueType.TEXT, "Its component, such as sxy; the first by default.");

    /** Each quantity, followed by its channels. */
    public static final List<String> NAMES = Stream.of(Quantity.values())
            .flatMap(quantity -> Stream.concat(
                    Stream.of(quantity.key()),
                    quantity.channels(3).stream()
                            .filter(channel -> quantity.channels(3).size() > 1)))
            .toList();

    /** Takes one of the {@link #NAMES}. That of a quantity stands for the wanted channel, or else its first. */
    public static Component named(String name, Optional<String> channel, int dimensions) {
        Quantity quantity = Stream.of(Quantity.values())
                .filter(one -> one.key().equals(name) || one.channels(3).contains(name))
                .findFirst()
                .orElseThrow();
        List<String> channels = quantity.channels(dimensions);
        String wanted =
                name.equals(quantity.key()) ? channel.orElse(channels.get(0)).toLowerCase(Locale.ROOT) : name;
        return IntStream.range(0, channels.size())
                .filter(i -> channels.get(i).equals(wanted) || channels.get(i).endsWith("_" + wanted))
                .mapToObj(i -> new Component(quantity, i, dimensions))
                .findFirst()
                .orElseThrow(() -> new InputException("'" + wanted + "' is no channel of " + quantity.key()
                        + ": give one of " + String.join(", ", channels) + "."));
    }

    /** Its column in a table. */
    public String name() {
        return quantity.channels(dimensions).get(channel);
    }

    public String title() {
        return quantity.title() + (quantity.channels(3).size() > 1 ? " " + name().replaceFirst(".*_", "") : "");
    }

    public double[] of(Reading reading) {
        return quantity.of(reading)[channel];
    }
}
