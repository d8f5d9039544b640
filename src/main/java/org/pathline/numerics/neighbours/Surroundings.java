package org.pathline.numerics.neighbours;

import org.pathline.numerics.Columns;

/** The points of a tree that can be among the nearest few of any place in one small ball. For one thread. */
public final class Surroundings {
    private final KdTree.Nearest nearest;
    private final int[] points;

    // With three axes.
    private final double[][] position;
    private final double[] squared;
    private final int[] chosen;
    private final double farthest;

    /** Takes a search of that tree, which it goes on using. */
    public Surroundings(KdTree tree, double[][] all, KdTree.Nearest nearest, double[] centre, double radius) {
        this.nearest = nearest;
        farthest = (nearest.around(centre).farthest() + radius) * (1 + 1e-9);
        points = tree.within(centre, farthest + radius);
        position = Columns.beside(Columns.select(all, points), Columns.zeros(3 - all.length, points.length));
        squared = new double[points.length];
        chosen = new int[points.length];
    }

    public int[] points() {
        return points;
    }

    /** The rank among them of one that lies within a distance of a place, or -1. It tries a likely one first. */
    public int oneWithin(double distance, double[][] places, int place, int likely) {
        double x = places[0][place];
        double y = places[1][place];
        double z = places.length == 3 ? places[2][place] : 0;
        for (int tried = 0, rank = likely;
                tried < points.length;
                tried++, rank = rank + 1 == points.length ? 0 : rank + 1) {
            double dx = position[0][rank] - x;
            double dy = position[1][rank] - y;
            double dz = position[2][rank] - z;
            squared[rank] = dx * dx + dy * dy + dz * dz;
            if (squared[rank] <= distance * distance) {
                return rank;
            }
        }
        return -1;
    }

    /** The nearest few of the place for which {@link #oneWithin} has just found none. */
    public KdTree.Nearest nearestOfLast() {
        int count = 0;
        for (int rank = 0; rank < points.length; rank++) {
            chosen[count] = rank;
            count += squared[rank] <= farthest * farthest ? 1 : 0;
        }
        nearest.among(points, squared, chosen, count);
        return nearest;
    }
}
