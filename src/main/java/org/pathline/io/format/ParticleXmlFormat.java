package org.pathline.io.format;

import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;
import org.pathline.io.source.XmlFile;

/** TrackMate's exported tracks and the ISBI 2012 format: particles that hold detections, whose t is the frame. */
final class ParticleXmlFormat implements TrackFormat {
    @Override
    public String name() {
        return "tracks-xml";
    }

    @Override
    public boolean recognises(Source source) {
        return XmlFile.hasElement(source, "Tracks|TrackContestISBI2012");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        try (XmlFile xml = new XmlFile(source.path)) {
            long track = -1;
            double interval = Double.NaN;
            for (String element = xml.next(); element != null; element = xml.next()) {
                switch (element) {
                    case "Tracks" -> {
                        interval = xml.number("frameInterval") > 0 ? xml.number("frameInterval") : Double.NaN;
                        samples.units.set(xml.text("spaceUnits"), xml.text("timeUnits"));
                    }
                    case "particle" -> track++;
                    case "detection" ->
                        samples.add(
                                track, (double) xml.whole("t"), interval * xml.number("t"), xml.position("", "xyz"));
                    default -> {}
                }
            }
        }
    }
}
