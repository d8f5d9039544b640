package org.pathline.io.format;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;
import org.pathline.io.source.XmlFile;

/**
 * TrackMate's own XML file: spots, and the edges of the tracks that the user kept. Tracks are cut where they branch.
 */
final class TrackMateFormat implements TrackFormat {
    @Override
    public String name() {
        return "trackmate";
    }

    @Override
    public boolean recognises(Source source) {
        return XmlFile.hasElement(source, "TrackMate");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        Map<Long, Spot> spots = new LinkedHashMap<>();
        Set<Long> kept = new HashSet<>();
        boolean filtered = false;
        long track = 0;
        try (XmlFile xml = new XmlFile(source.path)) {
            for (String element = xml.next(); element != null; element = xml.next()) {
                switch (element) {
                    case "Model" -> samples.units.set(xml.text("spatialunits"), xml.text("timeunits"));
                    case "Spot" ->
                        spots.put(
                                xml.whole("ID"),
                                new Spot(
                                        xml.whole("FRAME"),
                                        xml.number("POSITION_T"),
                                        xml.position("POSITION_", "XYZ")));
                    case "Track" -> track = xml.whole("TRACK_ID");
                    case "Edge" -> spot(xml, "SPOT_SOURCE_ID", spots).link(spot(xml, "SPOT_TARGET_ID", spots), track);
                    case "FilteredTracks" -> filtered = true;
                    case "TrackID" -> kept.add(xml.whole("TRACK_ID"));
                    default -> {}
                }
            }
        }
        List<Spot> tracked = spots.values().stream()
                .filter(spot -> spot.before + spot.after > 0)
                .toList();
        List<Spot> wanted = filtered
                ? tracked.stream().filter(spot -> kept.contains(spot.track)).toList()
                : tracked;
        samples.count(SampleTable.UNTRACKED, spots.size() - tracked.size());
        samples.count("rows left out: track filtered out in TrackMate", tracked.size() - wanted.size());
        addPieces(wanted, samples);
    }

    /** The earliest piece of a track keeps its number, and the others get new ones. */
    private static void addPieces(List<Spot> spots, SampleTable samples) {
        long unused = 1 + spots.stream().mapToLong(spot -> spot.track).max().orElse(0);
        Set<Long> begun = new HashSet<>();
        for (Spot spot : spots.stream()
                .sorted(Comparator.comparingLong(one -> one.frame))
                .toList()) {
            if (spot.before == 1 && spot.previous.after == 1) {
                spot.track = spot.previous.track;
            } else if (!begun.add(spot.track)) {
                spot.track = unused++;
                samples.count("tracks cut at a split or a merge", 1);
            }
            samples.add(spot.track, (double) spot.frame, spot.time, spot.position);
        }
    }

    private static Spot spot(XmlFile xml, String attribute, Map<Long, Spot> spots) {
        return Optional.ofNullable(spots.get(xml.whole(attribute)))
                .orElseThrow(() ->
                        xml.error("an edge leads to spot " + xml.whole(attribute) + ", which is not in the file"));
    }

    private static final class Spot {
        private final long frame;
        private final double time;
        private final double[] position;
        private long track;
        private int before;
        private int after;
        private Spot previous = this;

        Spot(long frame, double time, double[] position) {
            this.frame = frame;
            this.time = time;
            this.position = position;
        }

        /** An edge may point either way in time. */
        void link(Spot other, long inTrack) {
            Spot early = frame <= other.frame ? this : other;
            Spot late = frame <= other.frame ? other : this;
            early.after++;
            late.before++;
            late.previous = early;
            track = inTrack;
            other.track = inTrack;
        }
    }
}
