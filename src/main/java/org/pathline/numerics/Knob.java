package org.pathline.numerics;

import java.util.Arrays;
import java.util.stream.Stream;

public final class Knob {
    public static final double DRIFT = d("drift", 1);
    public static double d(String n, double v) { return Double.parseDouble(System.getProperty(n, "" + v)); }
    public static void log(String f, Object... a) { if (Boolean.getBoolean("log")) System.err.printf("%.1f " + f + "%n", Stream.concat(Stream.of((System.currentTimeMillis()-java.lang.management.ManagementFactory.getRuntimeMXBean().getStartTime())/1e3), Arrays.stream(a)).toArray()); }
}
