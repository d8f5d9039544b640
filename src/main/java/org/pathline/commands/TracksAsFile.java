package org.pathline.commands;

import java.io.File;
import org.pathline.tracks.Tracks;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;

/** Lets the input {@code tracks}, which is a file, take tracks that are in memory too. Internal. */
@Plugin(type = Converter.class)
public final class TracksAsFile extends AbstractConverter<Tracks, File> {
    /** Bears the name of the tracks' source, which is not read. */
    @SuppressWarnings("serial")
    static final class InMemory extends File {
        private final Tracks tracks;

        InMemory(Tracks tracks) {
            super(tracks.provenance().source());
            this.tracks = tracks;
        }

        Tracks tracks() {
            return tracks;
        }
    }

    @Override
    public <T> T convert(Object source, Class<T> type) {
        return type.cast(new InMemory((Tracks) source));
    }

    @Override
    public Class<Tracks> getInputType() {
        return Tracks.class;
    }

    @Override
    public Class<File> getOutputType() {
        return File.class;
    }
}
