/** The sinks that save a fit into a folder: resuming, shards and scratch models. Internal. */
package org.pathline.job;
