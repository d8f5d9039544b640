package org.pathline.bench;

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
import org.pathline.numerics.Cholesky;

/** The dense kernels beside EJML's, at the sizes of a quick, a usual and a large patch. Each call copies its input. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
    private static final String VECTOR_API = "--add-modules=jdk.incubator.vector";

    @Param({"150", "270", "510"})
    public int size;

    private double[][] matrix;
    private double[][] factor;
    private double[][] work;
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
        work = Cholesky.workspace(size, size);
        sides = Cholesky.workspace(size, size);
        factor = fresh(Cholesky.workspace(size, size));
        Cholesky.factor(factor, size, size);
        flat = new DMatrixRMaj(matrix);
        flatWork = flat.copy();
        ejml = DecompositionFactory_DDRM.chol(size, true);
        ejml.decompose(flatWork);
        lower = ejml.getT(null);
    }

    @Benchmark
    public boolean factor() {
        return Cholesky.factor(fresh(work), size, size);
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = VECTOR_API)
    public boolean factorWithVectorApi() {
        return factor();
    }

    @Benchmark
    public boolean factorByEjml() {
        flatWork.setTo(flat);
        return ejml.decompose(flatWork);
    }

    @Benchmark
    public double[][] substitute() {
        Cholesky.forwardSubstitute(factor, fresh(sides), size, size);
        return sides;
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = VECTOR_API)
    public double[][] substituteWithVectorApi() {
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
