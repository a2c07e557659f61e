# A factory's own knowledge and rules: a timber table, a moisture probe, a lifting table,
# a window on slips, and nailing. docs/rules-tutorial.md goes through it.
#
#   ./plumbline run examples/15-shop-rules
#   ./plumbline rules test examples/15-shop-rules
design: wall.dxf
rules: rules/
knowledge: knowledge/

# Each can lift any member alone, so only the lifting table asks for two.
robots:
  - {id: left, payload_kg: 20, tools: [nailer]}
  - {id: middle, payload_kg: 20}
  - {id: right, payload_kg: 20, tools: [nailer]}

simulation:
  fault_rate: 0.05
