package org.pathline.io.format;

import org.pathline.io.samples.SampleTable;
import org.pathline.io.source.Source;
import org.pathline.io.text.NumberReader;
import org.pathline.io.text.TextFile;

/** MTrackJ's data files. Track numbers restart in each cluster. */
final class MTrackJFormat implements TrackFormat {
    @Override
    public String name() {
        return "mtrackj";
    }

    @Override
    public boolean recognises(Source source) {
        return !source.isFolder() && source.startsWith("MTrackJ ");
    }

    @Override
    public void read(Source source, SampleTable samples) {
        try (TextFile file = new TextFile(source.path)) {
            NumberReader numbers = new NumberReader(file);
            String cluster = "";
            String track = "";
            for (String[] words = file.nextWords(); words != null; words = file.nextWords()) {
                String id = words.length > 1 ? words[1] : "";
                switch (words[0]) {
                    case "Cluster" -> cluster = id.equals("1") ? "" : id + ":";
                    case "Track" -> track = cluster + id;
                    case "Point" -> {
                        if (words.length < 6 || track.isEmpty()) {
                            throw file.error("a point needs a track before it, and its x, y, z and frame");
                        }
                        samples.add(
                                samples.ids.of(track),
                                (double) numbers.whole(words[5], "the frame"),
                                numbers.position(words, 2));
                    }
                    case "End" -> {
                        return;
                    }
                    default -> {}
                }
            }
            throw file.error("the file is cut short: it lacks the line 'End of MTrackJ Data File'");
        }
    }
}
