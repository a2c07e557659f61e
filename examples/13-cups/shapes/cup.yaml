# Named frames, in the mesh's own units. What is put on or into a thing is aimed at its seat.
frames:
  rim: {position: [0, 0, 0.085]}
  seat: {position: [0, 0, 0.004]}
