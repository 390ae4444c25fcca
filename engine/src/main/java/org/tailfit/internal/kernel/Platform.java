package org.tailfit.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this JVM and processor can run fast. */
public final class Platform {
    /** Whether fused multiply-add is an instruction. Emulated, it is thousands of times slower. */
    static final boolean HAS_FMA = option("UseFMA").equals("true");

    private Platform() {}

    /** Why the vector kernels cannot run here, or empty if they can. */
    public static Optional<String> vectorObstacle() {
        return VectorProbe.OBSTACLE;
    }

    /**
     * Why the vector kernels would be slower than the scalar ones although they can run, or empty. A compiler that does not know
     * the Vector API, as Graal's, allocates every vector.
     */
    public static Optional<String> vectorHandicap() {
        return VectorProbe.HANDICAP;
    }

    /** The width of the vector kernels, which must be able to run. */
    public static int vectorBits() {
        return Simd.SPECIES.vectorBitSize();
    }

    private static String option(String name) {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot == null ? "" : hotSpot.getVMOption(name).getValue();
        } catch (RuntimeException | LinkageError notHotSpot) {
            return "";
        }
    }

    private static final class VectorProbe {
        private static final String MODULE = "jdk.incubator.vector";
        static final Optional<String> OBSTACLE = probe();
        static final Optional<String> HANDICAP = option("UseJVMCICompiler").equals("true")
                ? Optional.of(
                        "the JVM compiles with Graal in place of C2, which makes the vector kernels the slower ones")
                : Optional.empty();

        /**
         * Loads the module into the running JVM, which unlike {@code --add-modules} prints no warning. It takes a method of the JDK's
         * own, and so works only where the JVM's owner has exported that to the class path, as the launchers do.
         */
        private static boolean loadModule() {
            try {
                return !Platform.class.getModule().isNamed()
                        && Class.forName("jdk.internal.module.Modules")
                                        .getMethod("loadModule", String.class)
                                        .invoke(null, MODULE)
                                != null;
            } catch (ReflectiveOperationException | RuntimeException notAllowed) {
                return false;
            }
        }

        private static Optional<String> probe() {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty() && !loadModule()) {
                return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
            }
            String mode = System.getProperty("java.vm.info", "");
            boolean stopsEarly = option("TieredCompilation").equals("true")
                    && !option("TieredStopAtLevel").equals("4");
            if (stopsEarly || mode.contains("interpreted") || mode.contains("emulated-client")) {
                return Optional.of("the JVM's optimizing compiler (C2) is turned off");
            }
            if (!HAS_FMA) {
                return Optional.of("the JVM reports no fused multiply-add instruction");
            }
            try {
                return Simd.WIDTH < 2 ? Optional.of("the processor has no 128-bit vectors") : Optional.empty();
            } catch (LinkageError e) {
                return Optional.of("this JVM's Vector API is incompatible (" + e + ")");
            }
        }
    }
}
