name: "Airspeed in TYPE 28: no data"
description: >-
  All zeros means that there is no airspeed. The coding is the paper's, but the place of the bits, ME 25-36, is
  a Reading of its figure.
duration: 5
aircraft:
  airspeed_kt: none
events:
  - {at: 0.5, squawk: "2000"}  # a change of Mode A makes TYPE 28 fast for 24 s
expect:
  - {from: 0, to: 5, airspeed_field: 0, basis: reading, clause: "Figure A-8a"}
