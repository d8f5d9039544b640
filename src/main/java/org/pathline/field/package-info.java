/** What a velocity field and a scalar field are, and what they are fitted to. Internal, but for GradientRule. */
package org.pathline.field;
