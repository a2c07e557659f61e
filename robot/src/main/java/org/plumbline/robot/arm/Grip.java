package org.plumbline.robot.arm;

/**
 * Where one arm holds a member, and how much of it that arm bears.
 *
 * @param alongM from the member's centre of mass, towards +x as it lies in the stock
 */
public record Grip(String robot, double alongM, double shareKg) {}
