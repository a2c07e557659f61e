package org.plumbline.design;

import java.util.List;
import java.util.OptionalDouble;

/** What a DXF file draws, before any of it is taken for timber. */
record Drawing(List<Stroke> strokes, OptionalDouble metresPerUnit) {}
