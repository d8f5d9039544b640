package org.pathline.statistics.turbulence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.pathline.numerics.Columns;
import org.pathline.statistics.Ensemble;
import org.pathline.statistics.bins.Step;
import org.pathline.statistics.links.LinkStream;
import org.pathline.statistics.links.Links;

/** A bounded sample of the links, track by track and in order. Tables are indexed [axis][link]. */
final class SampledTracks {
    private static final double SAMPLED_LINKS = 3e5;
    // A longer track is sampled in pieces of so many steps.
    private static final int PIECE = 1024;

    final int blocks;
    final int[] step;
    final int[] block;
    final double[] time;
    final double[] duration;
    final double[][] velocity;
    final double[][] fluctuation;

    /** How many links follow each one without a break. */
    final int[] following;

    private record Link(long track, int step, double time, double duration, double[] velocity, double[] fluctuation) {}

    private record Sampler(double share, List<Link> taken) implements Consumer<Step> {
        @Override
        public void accept(Step step) {
            Links links = step.links();
            long piece = new SplittableRandom(step.number() / PIECE).nextLong();
            for (int row = 0; row < links.size(); row++) {
                if (new SplittableRandom(links.track()[row] ^ piece).nextDouble() < share) {
                    taken.add(new Link(
                            links.track()[row],
                            step.number(),
                            links.time(),
                            links.duration(),
                            Columns.row(links.velocity(), row),
                            Columns.row(step.fluctuation(), row)));
                }
            }
        }
    }

    SampledTracks(Ensemble ensemble) {
        LinkStream stream = ensemble.steps.stream;
        double share = SAMPLED_LINKS / (double) ensemble.links();
        List<Link> links =
                ensemble.steps.read("Following the tracks", () -> new Sampler(share, new ArrayList<>())).stream()
                        .flatMap(run -> run.taken.stream())
                        .sorted(Comparator.comparingLong(Link::track))
                        .toList();
        int dimensions = ensemble.tracks.dimensions();
        blocks = stream.blocks();
        step = links.stream().mapToInt(Link::step).toArray();
        block = Arrays.stream(step).map(stream::blockOf).toArray();
        time = links.stream().mapToDouble(Link::time).toArray();
        duration = links.stream().mapToDouble(Link::duration).toArray();
        velocity = Columns.ofRows(links.stream().map(Link::velocity).toList(), dimensions);
        fluctuation = Columns.ofRows(links.stream().map(Link::fluctuation).toList(), dimensions);
        following = new int[step.length];
        for (int next = step.length - 1; next > 0; next--) {
            boolean joined = links.get(next).track == links.get(next - 1).track
                    && step[next] == step[next - 1] + 1
                    && stream.continues(step[next]);
            following[next - 1] = joined ? following[next] + 1 : 0;
        }
    }

    /** The links that so many more follow. */
    int[] followedBy(int more) {
        return Columns.rowsWhere(following.length, link -> following[link] >= more);
    }
}
