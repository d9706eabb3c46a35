"""The full-wave solver: a tower's currents by the method of moments (docs/reference/full-wave.md).

A tower passes through these modules in turn:

- antenna, cage, metal, top_load and clearances turn it into conductors and lumped parts.
- cutting makes their mesh.
- static and coupling make the mesh's matrix.
- solver, with tap, finds the currents and the impedance.
- predictor interpolates those over stubs and frequencies. stub_choice picks a stub, and avoids
  resonant_wires.
- radiation gives the field. along_skirt and skirt_stress give what the wires bear.

straight stands apart: it lists the same tower wire by wire, for other solvers.
"""
