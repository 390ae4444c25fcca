package org.tailfit.internal.kernel;

/** Kernels that are needed together, and so are compiled and put to use together. */
enum KernelGroup {
    ARRAYS,
    PATHS,
    RECURSIONS,
    LAWS,
    NLN,
    TABLE,
    GAUSSIAN,
    HYPERBOLIC,
    FOURIER,
    CORRELATION,
    VARIANCE_SURROGATE,
    LOG_SURROGATE;

    /** The group's place in an array, and its bit in a set. */
    @SuppressWarnings("EnumOrdinal") // never stored
    int index() {
        return ordinal();
    }

    /** Whether the scalar kernels are so slow that a large batch repays compiling the vector ones at once. */
    boolean costly() {
        return this == NLN || this == TABLE || this == GAUSSIAN;
    }

    /**
     * How long their compiling is put off, where 1 is usual. It is less for the slowest and most used. Those of paths save little, and take a long
     * run to repay loading the Vector API, unless another group has {@code loaded} it.
     */
    double delay(boolean loaded) {
        if (this == PATHS) {
            return loaded ? 0 : 3;
        }
        return this == VARIANCE_SURROGATE || this == ARRAYS ? 0.4 : 1;
    }

    Object scalar() {
        return switch (this) {
            case ARRAYS, PATHS -> new ArrayKernels();
            case RECURSIONS -> new RecursionKernels();
            case LAWS -> new LawKernels();
            case NLN -> new NlnKernel();
            case TABLE -> new TableKernel();
            case GAUSSIAN -> new GaussianKernel();
            case HYPERBOLIC -> new HyperbolicKernel();
            case CORRELATION -> new CorrelationKernels();
            case FOURIER -> new FourierKernel();
            case VARIANCE_SURROGATE, LOG_SURROGATE -> new SurrogateKernels();
        };
    }

    /** This requires that {@link Platform#vectorObstacle} is empty. */
    Object vector() {
        return Vectors.create(this);
    }

    /** A class apart, so that a JVM without the Vector API never links to it. */
    private static final class Vectors {
        static {
            Operators.touchAll();
        }

        static Object create(KernelGroup group) {
            return switch (group) {
                case ARRAYS, PATHS -> new VectorArrayKernels();
                case RECURSIONS -> new VectorRecursionKernels();
                case LAWS -> new VectorLawKernels();
                case NLN -> new VectorNlnKernel();
                case TABLE -> new VectorTableKernel();
                case GAUSSIAN -> new VectorGaussianKernel();
                case HYPERBOLIC -> new VectorHyperbolicKernel();
                case CORRELATION -> new VectorCorrelationKernels();
                case FOURIER -> new VectorFourierKernel();
                case VARIANCE_SURROGATE, LOG_SURROGATE -> new VectorSurrogateKernels();
            };
        }
    }
}
