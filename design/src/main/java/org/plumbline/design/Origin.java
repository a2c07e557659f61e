package org.plumbline.design;

/**
 * Where in the file something came from.
 *
 * @param handle the file's own id for it
 * @param name what the file calls it or its block, which may be empty
 */
record Origin(String handle, String layer, String name) {}
