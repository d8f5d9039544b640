/** What follows from a flow: derived quantities, pathlines, statistics. Internal, but for what docs/api.md lists. */
package org.pathline.analysis;
