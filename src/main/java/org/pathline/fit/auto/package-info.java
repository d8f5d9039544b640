/** The estimator that learns all its settings from the data. Internal. */
package org.pathline.fit.auto;
