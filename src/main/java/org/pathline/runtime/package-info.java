/** Threads, stages, scratch files and the memory budget. Internal. */
package org.pathline.runtime;
