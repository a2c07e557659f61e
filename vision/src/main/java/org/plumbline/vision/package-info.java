/** Pixels, depth and model replies to facts. */
package org.plumbline.vision;
