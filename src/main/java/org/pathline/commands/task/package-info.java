/** Internal: what a task is, what it takes, and what it leaves for a front door to show. */
package org.pathline.commands.task;
