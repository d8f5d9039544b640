/** Chooses an estimator, and runs the one frame loop into a sink. Internal. */
package org.pathline.fit;
