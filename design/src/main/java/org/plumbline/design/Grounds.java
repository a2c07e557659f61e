package org.plumbline.design;

import org.plumbline.rules.Reasoning;

/** Why the member with this number has its role, and its prerequisites. */
public record Grounds(int number, Reasoning role, Reasoning order) {}
