/** The planners beside the loop: goal search and the model. */
package org.plumbline.cell.internal.task;
