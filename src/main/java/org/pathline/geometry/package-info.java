/** Solid bodies in a flow, and what their walls impose. Internal. */
package org.pathline.geometry;
