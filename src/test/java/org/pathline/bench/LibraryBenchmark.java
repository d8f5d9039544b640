package org.pathline.bench;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.KDTree;
import net.imglib2.RealPoint;
import net.imglib2.neighborsearch.KNearestNeighborSearchOnKDTree;
import net.imglib2.neighborsearch.RadiusNeighborSearchOnKDTree;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pathline.Flows;
import org.pathline.numerics.Columns;
import org.pathline.numerics.ConstrainedLeastSquares;
import org.pathline.numerics.PivotedQr;
import org.pathline.numerics.neighbours.KdTree;

/** What we wrote ourselves beside its twin in a library that we ship, at the sizes that a run has. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class LibraryBenchmark {
    // A patch of the published method, with three components.
    private static final int ROWS = 1680;
    private static final int COLUMNS = 84;
    private static final int SIDES = 3;
    // A frame, the neighbours of a sample in screening, and a ball of about 90 samples.
    private static final int POINTS = 100_000;
    private static final int NEIGHBOURS = 21;
    private static final double RADIUS = 0.06;
    private static final int QUERIES = 10_000;

    private double[][] system;
    private double[][] points;
    private List<RealPoint> imglibPoints;
    private KdTree tree;
    private KDTree<RealPoint> imglibTree;
    // Neighbouring places follow one another, as they do in a run.
    private double[][] queries;

    @Setup
    public void fill() {
        Random random = new Random(1);
        system = Stream.generate(() -> random.doubles(COLUMNS + SIDES).toArray())
                .limit(ROWS)
                .toArray(double[][]::new);
        points = Flows.scatter(Flows.box(0, 1, 0, 1, 0, 1), POINTS, 2);
        imglibPoints = Stream.of(Columns.transpose(points)).map(RealPoint::wrap).toList();
        tree = buildTree();
        imglibTree = buildTreeWithImglib();
        queries = IntStream.range(0, QUERIES)
                .mapToObj(rank -> Columns.row(points, tree.pointAt(POINTS / 3 + rank)))
                .toArray(double[][]::new);
    }

    @Benchmark
    public double leastSquares() {
        PivotedQr qr = new PivotedQr(Columns.copy(system), COLUMNS, ConstrainedLeastSquares.UNDETERMINED);
        return IntStream.range(0, SIDES).mapToDouble(side -> qr.solve(side)[0]).sum();
    }

    @Benchmark
    public double leastSquaresWithEjml() {
        DMatrixRMaj matrix = new DMatrixRMaj(ROWS, COLUMNS);
        DMatrixRMaj sides = new DMatrixRMaj(ROWS, SIDES);
        for (int row = 0; row < ROWS; row++) {
            System.arraycopy(system[row], 0, matrix.data, row * COLUMNS, COLUMNS);
            System.arraycopy(system[row], COLUMNS, sides.data, row * SIDES, SIDES);
        }
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.leastSquaresQrPivot(false, false);
        DMatrixRMaj solution = new DMatrixRMaj(COLUMNS, SIDES);
        solver.setA(matrix);
        solver.solve(sides, solution);
        return solution.get(0, 0) + solution.get(0, 1) + solution.get(0, 2);
    }

    @Benchmark
    public KdTree buildTree() {
        return new KdTree(points);
    }

    @Benchmark
    public KDTree<RealPoint> buildTreeWithImglib() {
        return new KDTree<>(imglibPoints, imglibPoints);
    }

    @Benchmark
    public double nearest() {
        KdTree.Nearest search = tree.nearest(NEIGHBOURS);
        return Stream.of(queries)
                .mapToDouble(query -> search.around(query).farthest())
                .sum();
    }

    @Benchmark
    public double nearestWithImglib() {
        KNearestNeighborSearchOnKDTree<RealPoint> search = new KNearestNeighborSearchOnKDTree<>(imglibTree, NEIGHBOURS);
        return Stream.of(queries)
                .mapToDouble(query -> {
                    search.search(RealPoint.wrap(query));
                    return search.getDistance(NEIGHBOURS - 1);
                })
                .sum();
    }

    @Benchmark
    public int within() {
        return Stream.of(queries)
                .mapToInt(query -> tree.within(query, RADIUS).length)
                .sum();
    }

    @Benchmark
    public int withinWithImglib() {
        RadiusNeighborSearchOnKDTree<RealPoint> search = new RadiusNeighborSearchOnKDTree<>(imglibTree);
        return Stream.of(queries)
                .mapToInt(query -> {
                    search.search(RealPoint.wrap(query), RADIUS, false);
                    return search.numNeighbors();
                })
                .sum();
    }
}
