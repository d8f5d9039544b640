package org.pathline.field.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pathline.numerics.GraphPotential;
import org.pathline.runtime.Workers;

/** How the potentials of patches differ at the places that they share. */
final class Overlaps {
    // Patches that share less weight than this, at all the places together, are not neighbours.
    private static final double LEAST_SHARED = 1e-9;

    private final List<Part> parts;
    // The entries from start[place] up to start[place + 1] tell which patches hold a place, ascending, and what
    // each has there.
    private final int[] start;
    private final int[] holder;
    private final double[] rootOfWeight;
    private final double[] value;
    private final double[] totalWeight;

    /** One patch's weight and potential at the places that it holds. */
    record Part(int[] places, double[] weight, double[] value) {}

    /** Weighted sums of how far an earlier patch lies above a later one. */
    private static final class Shared {
        final int earlier;
        double weight;
        double rise;

        Shared(int earlier) {
            this.earlier = earlier;
        }
    }

    Overlaps(List<Part> parts, int places) {
        this.parts = parts;
        start = new int[places + 1];
        for (Part part : parts) {
            for (int place : part.places) {
                start[place + 1]++;
            }
        }
        for (int place = 0; place < places; place++) {
            start[place + 1] += start[place];
        }
        holder = new int[start[places]];
        rootOfWeight = new double[holder.length];
        value = new double[holder.length];
        totalWeight = new double[places];
        int[] next = Arrays.copyOf(start, places);
        for (int patch = 0; patch < parts.size(); patch++) {
            Part part = parts.get(patch);
            for (int row = 0; row < part.places.length; row++) {
                int entry = next[part.places[row]]++;
                holder[entry] = patch;
                rootOfWeight[entry] = Math.sqrt(part.weight[row]);
                value[entry] = part.value[row];
                totalWeight[part.places[row]] += part.weight[row];
            }
        }
    }

    /** The graph whose potential is the constant that each patch lacks. */
    GraphPotential graph(Workers workers) {
        List<List<Shared>> neighbours = workers.map(parts.size(), this::sharedWithEarlier);
        GraphPotential graph = new GraphPotential(parts.size());
        for (int patch = 0; patch < parts.size(); patch++) {
            for (Shared shared : neighbours.get(patch)) {
                if (shared.weight > LEAST_SHARED) {
                    graph.connect(shared.earlier, patch, shared.rise / shared.weight, shared.weight);
                }
            }
        }
        return graph;
    }

    /** The sum of the weights of all the patches at a place. */
    double totalWeight(int place) {
        return totalWeight[place];
    }

    private List<Shared> sharedWithEarlier(int patch) {
        Part part = parts.get(patch);
        List<Shared> found = new ArrayList<>();
        for (int row = 0; row < part.places.length; row++) {
            double own = Math.sqrt(part.weight[row]);
            for (int entry = start[part.places[row]]; holder[entry] < patch; entry++) {
                double weight = own * rootOfWeight[entry];
                Shared shared = findOrAdd(found, holder[entry]);
                shared.weight += weight;
                shared.rise += weight * (value[entry] - part.value[row]);
            }
        }
        return found;
    }

    private static Shared findOrAdd(List<Shared> found, int earlier) {
        for (Shared shared : found) {
            if (shared.earlier == earlier) {
                return shared;
            }
        }
        found.add(new Shared(earlier));
        return found.get(found.size() - 1);
    }
}
