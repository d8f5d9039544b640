/** A SciJava command for each task. The build writes them; docs/api.md lists what programs may rely on. */
package org.pathline.commands;
