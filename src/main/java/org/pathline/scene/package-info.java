/** Surfaces, lines and pictures of a flow, whoever shows them. Internal. */
package org.pathline.scene;
