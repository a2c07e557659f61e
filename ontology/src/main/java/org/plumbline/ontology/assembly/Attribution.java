package org.plumbline.ontology.assembly;

import java.util.List;

/** Who made a change: these robots, or a person when there are none. */
public record Attribution(Change change, List<String> robots) {}
