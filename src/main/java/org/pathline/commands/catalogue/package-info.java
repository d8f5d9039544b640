/** Internal: a task for each thing that a user can ask for. */
package org.pathline.commands.catalogue;
