/** Internal: how far a fitted flow can be trusted, judged from its own data. */
package org.pathline.validation.quality;
