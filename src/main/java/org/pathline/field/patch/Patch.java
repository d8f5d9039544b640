package org.pathline.field.patch;

/** One member of the partition of unity. */
public record Patch(Ball ball, LocalField field) {}
