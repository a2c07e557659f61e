package org.plumbline.cell.internal.control;

import java.util.List;
import java.util.Map;
import org.plumbline.ontology.Draft;
import org.plumbline.ontology.World;
import org.plumbline.planning.ErtGate;

/**
 * What came of one event.
 *
 * @param entities for a scan, each confirmed detection's entity, by its place in the scan
 * @param objections for a proposal, why it was refused
 */
public record Committed(
    World world,
    List<Draft.Edit> edits,
    Map<Integer, String> entities,
    List<ErtGate.Objection> objections) {}
