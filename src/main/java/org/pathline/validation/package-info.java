/** Flows with an exact solution, and noisy tracks through them. Internal. */
package org.pathline.validation;
