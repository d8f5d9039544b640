package org.pathline.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pathline.io.result.ImageMark;
import org.pathline.io.result.ResultFolder;
import org.pathline.pipeline.Reconstruction;
import org.pathline.tracks.InputException;

/** Finds the flow that a menu command means: the one that it names, that of the active image, or the latest. */
final class OpenFlows {
    // By fingerprint. Of a saved flow only the folder is trusted, since another result may have replaced it there.
    private static final Map<String, Reconstruction> KNOWN = new HashMap<>();
    private static String latest = "";
    // After a flow has failed to come: the ID of the image that was active then, or 0.
    private static OptionalInt failedOn = OptionalInt.empty();

    private OpenFlows() {}

    static synchronized void add(Reconstruction flow) {
        latest = flow.fingerprint();
        KNOWN.put(latest, flow);
        failedOn = OptionalInt.empty();
        openImages()
                .filter(image -> ImageMark.fingerprint(image).equals(Optional.of(latest)))
                .forEach(image -> ImageMark.noteFolder(image, flow));
        forgetUnused();
    }

    /** A script that goes on after a failed run must not take an earlier flow for its own. */
    static synchronized void noteFailure() {
        failedOn = OptionalInt.of(activeId());
    }

    static synchronized void requireNoFailure() {
        boolean showsNoFlow = activeImage().filter(ImageMark::isOn).isEmpty();
        if (failedOn.isPresent() && (showsNoFlow || failedOn.getAsInt() == activeId())) {
            throw new InputException("The last run failed, and left no flow. To use an earlier one, "
                    + "give --result or select another of its images.");
        }
    }

    /** Refuses an image whose flow cannot be found, since any other would be wrong. */
    static synchronized Optional<Reconstruction> current() {
        Optional<ImagePlus> image = activeImage();
        Optional<Reconstruction> own = image.flatMap(OpenFlows::of);
        if (own.isEmpty() && image.flatMap(ImageMark::fingerprint).isPresent()) {
            throw new InputException("The flow that " + image.orElseThrow().getTitle()
                    + " shows is neither open nor where it was saved. Give its folder as --result.");
        }
        return own.or(() -> known(latest));
    }

    static synchronized Optional<Reconstruction> of(ImagePlus image) {
        Optional<String> fingerprint = ImageMark.fingerprint(image);
        // A duplicate has no file, but its original may be open still.
        Stream<ImagePlus> relatives = openImages()
                .filter(other ->
                        fingerprint.isPresent() && ImageMark.fingerprint(other).equals(fingerprint));
        Optional<Reconstruction> flow = fingerprint
                .flatMap(OpenFlows::known)
                .or(() -> ImageMark.savedFlow(
                        image, Stream.concat(Stream.of(image), relatives).flatMap(ImageMark::folders)));
        flow.ifPresent(found -> {
            ImageMark.noteFolder(image, found);
            fingerprint.ifPresent(key -> KNOWN.put(key, found));
        });
        return flow;
    }

    static Optional<ImagePlus> activeImage() {
        return Optional.ofNullable(WindowManager.getCurrentImage());
    }

    private static int activeId() {
        return activeImage().map(ImagePlus::getID).orElse(0);
    }

    private static Optional<Reconstruction> known(String fingerprint) {
        Optional<Reconstruction> flow = Optional.ofNullable(KNOWN.get(fingerprint));
        Optional<Path> folder = flow.flatMap(found -> found.origin().folder());
        return folder.isEmpty()
                ? flow
                : folder.filter(ResultFolder::existsIn)
                        .map(ResultFolder::open)
                        .filter(saved -> saved.fingerprint().equals(fingerprint));
    }

    /** A flow that is only in memory may be large. */
    private static void forgetUnused() {
        Set<String> shown = openImages()
                .flatMap(image -> ImageMark.fingerprint(image).stream())
                .collect(Collectors.toSet());
        KNOWN.keySet().removeIf(fingerprint -> !fingerprint.equals(latest) && !shown.contains(fingerprint));
    }

    private static Stream<ImagePlus> openImages() {
        return Stream.ofNullable(WindowManager.getIDList())
                .flatMapToInt(IntStream::of)
                .mapToObj(WindowManager::getImage)
                .filter(Objects::nonNull);
    }
}
