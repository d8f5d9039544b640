package org.pathline.field;

/** One member of the partition of unity. */
public record Patch(Ball ball, LocalField field) {}
