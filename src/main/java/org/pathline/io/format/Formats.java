package org.pathline.io.format;

import java.util.List;

/** The formats that are read. The first to recognise a source reads it, so the most general comes last. */
public final class Formats {
    public static final List<TrackFormat> ALL = List.of(
            new PtvIsFormat(),
            new XuapFormat(),
            new TrajPointFormat(),
            new MatlabFormat(),
            new PandasFormat(),
            new FlowtracksFormat(),
            new FourDPtvFormat(),
            new ProPtvFormat(),
            new TrackMateFormat(),
            new ParticleXmlFormat(),
            new TecplotFormat(),
            new MTrackJFormat(),
            new OpenLptFormat(),
            new OpenLptTextFormat(),
            new MyPtvFormat(),
            new TableFormat());

    private Formats() {}

    public static List<String> names() {
        return ALL.stream().map(TrackFormat::name).toList();
    }
}
