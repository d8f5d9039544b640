package org.pathline.bench;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.pathline.numerics.DefiniteSystem;
import org.pathline.numerics.PanelSystem;
import org.pathline.numerics.RowSystem;

/** The dense kernels beside EJML's, at the sizes of a quick, a usual and a large patch. Each call copies its input. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
    private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    private static final int SIDES = DefiniteSystem.LEADING_SIDES;

    @Param({"150", "270", "510"})
    public int size;

    private double[][] matrix;
    private DefiniteSystem factored;
    private double[] packed = {};
    private double[][] sides;
    private DMatrixRMaj flat;
    private DMatrixRMaj flatWork;
    private DMatrixRMaj lower;
    private CholeskyDecomposition_F64<DMatrixRMaj> ejml;

    @Setup
    public void fill() {
        matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix[i][j] = 1.0 / (1 + Math.abs(i - j)) + (i == j ? 1 : 0);
            }
        }
        sides = RowSystem.workspace(size, size);
        factor();
        flat = new DMatrixRMaj(matrix);
        flatWork = flat.copy();
        ejml = DecompositionFactory_DDRM.chol(size, true);
        ejml.decompose(flatWork);
        lower = ejml.getT(null);
    }

    @Benchmark
    public boolean factor() {
        RowSystem system = new RowSystem(size, SIDES);
        fresh(system.rows());
        factored = system;
        return system.factor();
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = VECTOR_API)
    public boolean factorWithVectorApi() {
        PanelSystem system = new PanelSystem(size, SIDES);
        if (packed.length == 0) {
            for (int i = 0; i < size; i++) {
                for (int j = i; j < size; j++) {
                    system.set(i, j, matrix[i][j]);
                }
            }
            packed = Arrays.copyOf(system.values(), PanelSystem.panel(size + SIDES + 7));
        }
        System.arraycopy(packed, 0, system.values(), 0, packed.length);
        factored = system;
        return system.factor();
    }

    @Benchmark
    public boolean factorByEjml() {
        flatWork.setTo(flat);
        return ejml.decompose(flatWork);
    }

    @Benchmark
    public double[][] substitute() {
        return factored.whitenedProducts(fresh(sides), size);
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = VECTOR_API)
    public double[][] substituteWithVectorApi() {
        if (factored instanceof RowSystem) {
            factorWithVectorApi();
        }
        return substitute();
    }

    @Benchmark
    public DMatrixRMaj substituteByEjml() {
        flatWork.setTo(flat);
        TriangularSolver_DDRM.solveL(lower.data, flatWork.data, size, size);
        return flatWork;
    }

    private double[][] fresh(double[][] rows) {
        for (int i = 0; i < size; i++) {
            System.arraycopy(matrix[i], 0, rows[i], 0, size);
        }
        return rows;
    }
}
