/** Flows with a known truth, the paper's baseline algorithms, and its error measures. Internal. */
package org.pathline.validation;
