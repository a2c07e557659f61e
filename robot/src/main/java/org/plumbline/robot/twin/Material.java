package org.plumbline.robot.twin;

/**
 * What a thing is made of. Two things in contact take the geometric mean of their friction, and of
 * their restitution.
 *
 * @param friction Coulomb's coefficient, against the same material
 * @param restitution the share of its speed that it keeps in a bounce
 */
public record Material(String name, double densityKgM3, double friction, double restitution) {}
