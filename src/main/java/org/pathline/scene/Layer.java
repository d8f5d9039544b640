package org.pathline.scene;

import org.pathline.figure.Colouring;

/** One thing in a scene, at one time. */
public record Layer(String name, Mesh mesh, Colouring colouring) {}
