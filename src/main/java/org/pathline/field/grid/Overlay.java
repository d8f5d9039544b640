package org.pathline.field.grid;

/**
 * A flow that takes the place of a share of another.
 *
 * @param share on the same nodes; from 0 to 1, and 0 wherever the flow does not hold
 * @param variance of the error of a component of the flow, at the particles, on the same nodes
 * @param between the factor on that variance at any other point
 * @param gain the part of the other's squared error that it removes, over the whole field
 */
public record Overlay(CurlSpline flow, Spline share, Spline variance, double between, double gain) {}
