package org.pathline.pipeline;

import java.util.Objects;

/** The version of Pathline. */
public final class Version {
    public static final String NUMBER =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");

    private Version() {}
}
