package org.plumbline.design;

import java.util.List;
import java.util.Optional;

/** What a DXF file draws, before any of it is taken for timber. */
record Drawing(List<Stroke> strokes, Optional<LengthUnit> declaredUnit) {}
