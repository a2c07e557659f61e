package org.plumbline.ontology.internal;

import org.plumbline.ontology.Describes;
import org.plumbline.ontology.Fact;
import org.plumbline.ontology.geometry.Point;
import org.plumbline.ontology.team.Robot;

/** Where the arm {@code id} picks for a shared lift, if that is not its own stock. */
@Describes(Robot.class)
public record SharedStock(String id, Point sharedStockM) implements Fact {}
