package org.tailfit.internal.kernel;

/** One thread's set of kernels. They hold running sums, so threads cannot share a set. */
public record Kernels(
        ArrayKernels arrays,
        RecursionKernels recursions,
        LawKernels laws,
        NlnKernel nln,
        TableKernel table,
        GaussianKernel gaussian,
        HyperbolicKernel hyperbolic,
        SurrogateKernels surrogate) {

    /** A new set; {@code vector} requires that {@link Platform#vectorObstacle} is empty. */
    public static Kernels create(boolean vector) {
        return vector
                ? VectorSet.create()
                : new Kernels(
                        new ArrayKernels(),
                        new RecursionKernels(),
                        new LawKernels(),
                        new NlnKernel(),
                        new TableKernel(),
                        new GaussianKernel(),
                        new HyperbolicKernel(),
                        new SurrogateKernels());
    }

    /** A class apart, so that a JVM without the Vector API never links to it. */
    private static final class VectorSet {
        static {
            Operators.touchAll();
        }

        static Kernels create() {
            return new Kernels(
                    new VectorArrayKernels(),
                    new VectorRecursionKernels(),
                    new VectorLawKernels(),
                    new VectorNlnKernel(),
                    new VectorTableKernel(),
                    new VectorGaussianKernel(),
                    new VectorHyperbolicKernel(),
                    new VectorSurrogateKernels());
        }
    }
}
